import { hasOwn } from '../has-own.js'
import { setKey } from '../copy/set-key.js'

/** A query or a form as an object, where a repeated key holds a list. All else stays as it is. */
export function asFields(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value
  // The tag, unlike `instanceof`, also knows those of another realm or of a polyfill.
  const tag = Object.prototype.toString.call(value)
  if (tag !== '[object URLSearchParams]' && tag !== '[object FormData]') return value
  const fields: { [key: string]: unknown } = Object.create(formFieldsMark)
  const entries = value as Iterable<[string, { name?: string; size?: number }]>
  for (const [key, item] of Array.from(entries)) {
    // A browser sends this for a file input that was left empty.
    if (item.name === '' && item.size === 0) continue
    const earlier = hasOwn(fields, key) ? fields[key] : undefined
    if (Array.isArray(earlier)) earlier.push(item)
    else setKey(fields, key, earlier === undefined ? item : [earlier, item])
  }
  return fields
}

export const formFieldsMark = {}
