import type { TableCell, TypeTable } from './table.js'

export function orUndefined(inner: TableCell): TypeTable {
  return { form: 'undefined', expected: '', inner }
}
