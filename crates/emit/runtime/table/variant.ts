import { objectOf } from './object.js'
import { type ObjectTable, type TableCell, tableOfCell } from './table.js'

/** The object that another is once some keys are changed or added. */
export function variantOf(
  base: TableCell,
  cells: { [key: string]: TableCell },
  expected?: string,
): ObjectTable {
  return objectOf(cells, expected, (tableOfCell(base) as ObjectTable).fields)
}
