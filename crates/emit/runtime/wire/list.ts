import { asConverted } from '../copy/converted.js'

/** One value stands for a list of one. */
export function asList(value: unknown): unknown {
  const isMany = Array.isArray(value) || value instanceof Set
  return isMany || value === undefined || value === null ? value : asConverted([value])
}
