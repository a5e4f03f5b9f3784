/** The source of a regular expression under the `u` flag, as JSON Schema asks. It is never run. */
export function hasRegexFormat(text: string): boolean {
  try {
    return new RegExp(text, 'u').unicode
  } catch {
    return false
  }
}
