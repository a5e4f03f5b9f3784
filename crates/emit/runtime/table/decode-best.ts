import { copyBest, type CopyMember } from '../copy/best.js'
import { Refusal } from '../copy/refusal.js'
import { copyTally } from '../copy/tally.js'
import { decodeByTable } from './decode.js'
import { type RivalCell, tableOfRival, unrivalledTable } from './rivals.js'

export function copyBestTable(value: unknown, depth: number, cells: RivalCell[]): unknown {
  const likely = unrivalledTable(value, cells)
  const tally = { ...copyTally }
  const copy: unknown = likely && decodeByTable(likely, value, depth)
  if (likely && !(copy instanceof Refusal)) return copy
  Object.assign(copyTally, tally)
  const members = cells.map(tableOfRival).map((table): CopyMember => {
    const decode = (): unknown => (table === likely ? copy : decodeByTable(table, value, depth))
    return [decode, table.required, table.others]
  })
  return copyBest(value, depth, members)
}
