import type { Untrusted } from '../untrusted.js'

/** The data of a primitive, a date or a URL. Any other object has only keys that the type lacks. */
export function keyless(value: Untrusted): Untrusted {
  if (typeof value !== 'object' || value === null) return value
  const data: unknown = typeof value.toJSON === 'function' ? value.toJSON() : value
  return typeof data !== 'object' || data === null ? data : {}
}
