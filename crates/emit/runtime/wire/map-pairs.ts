import { asConverted } from '../copy/converted.js'
import type { Untrusted } from '../untrusted.js'

export function pairsOfMap(value: unknown): Untrusted[] | undefined {
  if (value instanceof Map) return Array.from(value)
  return Array.isArray(value) ? asConverted(value) : undefined
}
