/** A language model must give every key, and so gives `null` for one that it leaves out. */
export function withoutNulls(value: unknown, keys: string[]): unknown {
  if (typeof value !== 'object' || value === null) return value
  const absent = keys.filter((key) => Reflect.get(value, key) === null)
  if (absent.length === 0) return value
  return Object.fromEntries(Object.entries(value).filter(([key]) => !absent.includes(key)))
}
