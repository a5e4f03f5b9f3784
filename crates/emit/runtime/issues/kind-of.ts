export function kindOfValue(value: unknown): string {
  const kind = typeof value
  return kind !== 'object' ? kind : value === null ? 'null' : Array.isArray(value) ? 'array' : kind
}
