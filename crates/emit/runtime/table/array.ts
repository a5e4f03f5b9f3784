import type { TableCell, TypeTable } from './table.js'

export function arrayOf(inner: TableCell, expected: string = ''): TypeTable {
  return { form: 'array', expected, inner }
}
