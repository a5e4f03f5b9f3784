/** For what is no plain object of this realm: a class's instance, say, but never an array. */
export function countsAsObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
