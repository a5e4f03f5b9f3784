/** A `Map`, a `Date` and their like keep what they hold out of sight, so having no wrong keys says nothing of them. */
export function holdsOnlyKeys(value: object): boolean {
  if (value.constructor === Object) return true
  const tag = Object.prototype.toString.call(value)
  return tag === '[object Object]' || tag === '[object Module]'
}
