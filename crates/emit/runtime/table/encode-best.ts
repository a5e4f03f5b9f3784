import { writeBest, type WrittenMember } from '../copy/encode-best.js'
import { countsAsObject } from '../counts-as-object.js'
import type { Untrusted } from '../untrusted.js'
import { encodeByTable } from './encode.js'
import { type RivalCell, tableOfRival, unrivalledTable } from './rivals.js'
import { type TableCell, tableOfCell } from './table.js'

export function writeBestTable(value: unknown, depth: number, cells: RivalCell[]): unknown {
  const likely = unrivalledTable(value, cells)
  if (likely && fitsTable(likely, value)) return encodeByTable(likely, value, depth)
  const members = cells.map(tableOfRival).map((table): WrittenMember => {
    return [() => encodeByTable(table, value, depth), () => fitsTable(table, value), table.required]
  })
  return writeBest(value, depth, members)
}

function fitsTable(cell: TableCell, value: Untrusted): boolean {
  const table = tableOfCell(cell)
  switch (table.form) {
    case 'leaf':
    case 'function':
      return table.fits?.(value) === true
    case 'object':
      return (
        countsAsObject(value) &&
        table.fields.every(({ key, isOptional, cell: inner }) => {
          return (isOptional && !(key in value)) || fitsTable(inner, value[key])
        }) &&
        (table.known === undefined || Object.keys(value).every((key) => table.known?.has(key)))
      )
    case 'array':
      return Array.isArray(value) && value.findIndex((item) => !fitsTable(table.inner, item)) < 0
    default:
      return value === (table.form === 'null' ? null : undefined) || fitsTable(table.inner, value)
  }
}
