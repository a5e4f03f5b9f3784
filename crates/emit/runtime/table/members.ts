import { type FunctionTable, type ObjectTable, type TableCell, tableOfCell } from './table.js'

/** The members that a union chooses among are all objects, and so have keys. */
export function tableOfMember(cell: TableCell): FunctionTable | ObjectTable {
  return tableOfCell(cell) as FunctionTable | ObjectTable
}
