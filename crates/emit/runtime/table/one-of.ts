import { leafOf } from './leaf.js'
import type { TypeTable } from './table.js'

export function oneOf(...values: unknown[]): TypeTable {
  const spelled = values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value)))
  return leafOf((value) => values.includes(value), 'value', spelled.join(' | '))
}
