import type { ObjectTable, TypeTable } from './table.js'

export function exactly(table: ObjectTable): TypeTable {
  table.known = new Set(table.fields.map(({ key }) => key))
  return table
}
