export function acceptAll(_value: unknown): boolean {
  return true
}
