import { asConverted } from '../copy/converted.js'
import type { Untrusted } from '../untrusted.js'

export function itemsOfSet(value: unknown): Untrusted[] | undefined {
  if (value instanceof Set) return Array.from(value)
  return Array.isArray(value) ? asConverted(value) : undefined
}
