import { asConverted } from '../copy/converted.js'
import { holdsOnlyKeys } from '../dictionary.js'
import type { Untrusted } from '../untrusted.js'

export function fieldsOfMap(value: unknown): Untrusted[] | undefined {
  if (value instanceof Map) return Array.from(value)
  if (typeof value !== 'object' || value === null || !holdsOnlyKeys(value)) return undefined
  return asConverted(Object.entries(value))
}
