import type { TypeTable } from './table.js'

export function withKeys(table: TypeTable, required: string[], others: string[]): TypeTable {
  return Object.assign(table, { required, others })
}
