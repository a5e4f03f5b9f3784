import { setKey } from '../copy/set-key.js'
import { hasOwn } from '../has-own.js'
import { plainForm } from './plain-form.js'

export type FormAliases = [key: string, alias: string][]

/**
 * A form library hands a coercing schema the keys of the type, whatever `@rename` says, and a
 * server hands it headers in lower case.
 */
export function withAliases(value: unknown, aliases: FormAliases): unknown {
  if (plainForm.aliases === undefined || typeof value !== 'object' || value === null) return value
  const used = aliases.filter(([key, alias]) => !hasOwn(value, key) && hasOwn(value, alias))
  if (used.length === 0) return value
  plainForm.aliases.set(value, new Map(used))
  const fields: { [key: string]: unknown } = { ...value }
  for (const [key, alias] of used) {
    setKey(fields, key, Reflect.get(value, alias))
    delete fields[alias]
  }
  return fields
}
