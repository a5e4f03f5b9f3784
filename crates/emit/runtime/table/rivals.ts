import { tableOfMember } from './members.js'
import type { FunctionTable, ObjectTable, TableCell } from './table.js'

/** A member of a union, with the rivals that it keeps more keys than if a value lacks some keys. */
export type RivalCell = TableCell | [member: TableCell, ...outdone: [TableCell, ...string[]][]]

export function tableOfRival(cell: RivalCell): FunctionTable | ObjectTable {
  return tableOfMember(Array.isArray(cell) ? cell[0] : cell)
}

/** The member that keeps most of a value's keys, if the value fits it and the types settle that. */
export function unrivalledTable(
  value: unknown,
  cells: RivalCell[],
): FunctionTable | ObjectTable | undefined {
  const fields: { [key: string]: unknown } = Object(value)
  const left = cells.filter((cell) => tableOfRival(cell).required.every((key) => key in fields))
  const outdoes = (cell: RivalCell, rival: RivalCell): boolean => {
    const [, ...outdone] = Array.isArray(cell) ? cell : [cell]
    return outdone.some(([other, ...keys]) => {
      return tableOfMember(other) === tableOfRival(rival) && !keys.some((key) => key in fields)
    })
  }
  const best = left.find((cell) => left.every((rival) => rival === cell || outdoes(cell, rival)))
  return best && tableOfRival(best)
}
