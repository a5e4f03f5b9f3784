import { setKey } from '../copy/set-key.js'
import { hasOwn } from '../has-own.js'
import type { FormEntry } from './form-entry.js'
import { formObjects } from './form-objects.js'
import { fieldsOfHeaders } from './headers.js'
import { meansNoFile } from './no-file.js'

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

/** A repeated name holds a list. */
function fieldsOfEntries(entries: FormEntry[]): { [key: string]: unknown } {
  const fields: { [key: string]: unknown } = {}
  for (const [name, item] of entries) {
    const earlier = hasOwn(fields, name) ? fields[name] : undefined
    if (Array.isArray(earlier)) earlier.push(item)
    else setKey(fields, name, earlier === undefined ? item : [earlier, item])
  }
  return fields
}
