import { setKey } from '../copy/set-key.js'
import { hasOwn } from '../has-own.js'
import type { FormEntry } from './form-entry.js'
import { formFieldsMark } from './form-mark.js'
import { fieldsOfHeaders } from './headers.js'
import { meansNoFile } from './no-file.js'

/** A query, a form or headers as an object, where a repeated name holds a list. All else stays. */
export function asFields(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return value
  // The tag, unlike `instanceof`, also knows those of another realm or of a polyfill.
  const tag = Object.prototype.toString.call(value)
  const isForm = tag === '[object URLSearchParams]' || tag === '[object FormData]'
  if (!isForm && tag !== '[object Headers]') return value
  const fields: { [key: string]: unknown } = isForm ? Object.create(formFieldsMark) : {}
  for (const [name, item] of Array.from(value as Iterable<FormEntry>)) {
    if (meansNoFile(item)) continue
    const earlier = hasOwn(fields, name) ? fields[name] : undefined
    if (Array.isArray(earlier)) earlier.push(item)
    else setKey(fields, name, earlier === undefined ? item : [earlier, item])
  }
  return isForm ? fields : fieldsOfHeaders(fields)
}
