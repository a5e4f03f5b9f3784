import { copyBest, type CopyMember } from '../copy/best.js'
import { decodeByTable } from './decode.js'
import { tableOfMember } from './members.js'
import type { TableCell } from './table.js'

export function copyBestTable(value: unknown, depth: number, cells: TableCell[]): unknown {
  const members = cells.map(tableOfMember).map((table): CopyMember => {
    return [() => decodeByTable(table, value, depth), table.required, table.others]
  })
  return copyBest(value, depth, members)
}
