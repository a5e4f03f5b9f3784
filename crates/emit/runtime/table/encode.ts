import { keyless } from '../copy/keyless.js'
import type { Untrusted } from '../untrusted.js'
import { type TableCell, tableOfCell } from './table.js'

export function encodeByTable(cell: TableCell, value: Untrusted, depth: number = 0): Untrusted {
  const table = tableOfCell(cell)
  switch (table.form) {
    case 'leaf':
      return typeof value !== 'object' || table.fits(value) ? value : keyless(value)
    case 'function':
      return table.run(value, depth)
    case 'object': {
      const copy: { [key: string]: unknown } = {}
      for (const { key, isOptional, cell: inner } of table.fields) {
        const field: unknown = value[key]
        if (field !== undefined || !isOptional) copy[key] = encodeByTable(inner, field, depth)
      }
      return copy
    }
    case 'array':
      return Array.from(value, (item) => encodeByTable(table.inner, item, depth))
    default:
      if (value === null || value === undefined) return value
      return encodeByTable(table.inner, value, depth)
  }
}
