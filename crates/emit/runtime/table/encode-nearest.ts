import { writeNearest } from '../copy/encode-nearest.js'
import { encodeByTable } from './encode.js'
import { tableOfMember } from './members.js'
import type { TableCell } from './table.js'

export function writeNearestTable(value: object, depth: number, cells: TableCell[]): unknown {
  const members = cells.map(tableOfMember).map((table): [() => unknown, string[]] => {
    return [() => encodeByTable(table, value, depth), table.required]
  })
  return writeNearest(value, depth, members)
}
