export function unlessBlank(value: unknown): unknown {
  return value === null || value === '' ? undefined : value
}
