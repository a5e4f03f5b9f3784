/** Text that `JSON.parse` reads. */
export function hasJsonFormat(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
