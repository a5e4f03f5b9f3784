import type { TableCell, TypeTable } from './table.js'

export function orNull(inner: TableCell, expected: string = ''): TypeTable {
  return { form: 'null', expected, inner }
}
