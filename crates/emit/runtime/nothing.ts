export function acceptNone(_value: unknown): boolean {
  return false
}
