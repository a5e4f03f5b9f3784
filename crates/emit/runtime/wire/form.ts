import { setKey } from '../copy/set-key.js'
import { hasOwn } from '../has-own.js'
import { fieldsOfHeaders } from './headers.js'

/** A query, a form or headers as an object. All else stays as it is. */
export function asFields(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value
  // The tag, unlike `instanceof`, also knows those of another realm or of a polyfill.
  const tag = Object.prototype.toString.call(value)
  const entries = value as Iterable<FormEntry>
  if (tag === '[object Headers]') return fieldsOfHeaders(fieldsOfEntries(Array.from(entries)))
  if (tag !== '[object URLSearchParams]' && tag !== '[object FormData]') return value
  const fields = fieldsOfEntries(Array.from(entries).filter(([, item]) => !meansNoFile(item)))
  formObjects.add(fields)
  return fields
}

export type FormEntry = [name: string, value: unknown]

export type FormFields = { [key: string]: unknown }

/** The objects that were made of a form, or of a part of one. */
export const formObjects = /* @__PURE__ */ new WeakSet<object>()

/** A repeated name holds a list. */
function fieldsOfEntries(entries: FormEntry[]): FormFields {
  const fields: FormFields = {}
  for (const [name, item] of entries) {
    const earlier = hasOwn(fields, name) ? fields[name] : undefined
    if (Array.isArray(earlier)) earlier.push(item)
    else setKey(fields, name, earlier === undefined ? item : [earlier, item])
  }
  return fields
}

/** A browser sends an empty file without a name for a file input that was left empty. */
export function meansNoFile(item: unknown): boolean {
  if (typeof item !== 'object' || item === null || item.constructor === Object) return false
  return 'name' in item && item.name === '' && 'size' in item && item.size === 0
}
