import { hasAllIssues } from '../copy/full.js'
import { Refusal } from '../copy/refusal.js'
import { refuse } from '../copy/refuse.js'
import { refuseAt } from '../copy/refuse-at.js'
import { refuseKey } from '../copy/refuse-key.js'
import { countsAsObject } from '../counts-as-object.js'
import type { Untrusted } from '../untrusted.js'
import { type ObjectTable, type TableCell, tableOfCell } from './table.js'

export function decodeByTable(cell: TableCell, value: Untrusted, depth: number = 0): Untrusted {
  const table = tableOfCell(cell)
  switch (table.form) {
    case 'leaf':
      return table.fits(value) ? value : refuse(value, table.code, table.expected)
    case 'function':
      return table.run(value, depth)
    case 'object':
      if (!countsAsObject(value)) return refuse(value, 'type', table.expected)
      return decodeTableFields(table, value, depth)
    case 'array':
      if (!Array.isArray(value)) return refuse(value, 'type', table.expected)
      return decodeTableItems(table.inner, value, depth)
    default:
      if (value === (table.form === 'null' ? null : undefined)) return value
      return decodeByTable(table.inner, value, depth)
  }
}

function decodeTableItems(cell: TableCell, value: unknown[], depth: number): unknown {
  let refusal: Refusal | undefined
  const copy: unknown[] = []
  for (let at = 0; at < value.length && !hasAllIssues(refusal); at++) {
    const item: unknown = decodeByTable(cell, value[at], depth)
    if (item instanceof Refusal) refusal = refuseAt(refusal, [at], item)
    copy.push(item)
  }
  return refusal ?? copy
}

function decodeTableFields(table: ObjectTable, value: Untrusted, depth: number): unknown {
  let refusal: Refusal | undefined
  const copy: { [key: string]: unknown } = {}
  for (const { key, isOptional, cell } of table.fields) {
    if (isOptional && !(key in value)) continue
    const field: unknown = decodeByTable(cell, value[key], depth)
    if (field instanceof Refusal) refusal = refuseKey(refusal, value, key, field)
    copy[key] = field
  }
  if (table.known === undefined) return refusal ?? copy
  for (const key of Object.keys(value)) {
    if (!table.known.has(key)) {
      const unknown = refuse(value[key], 'unknown_key', 'never', `{unknown_key}`)
      refusal = refuseAt(refusal, [key], unknown)
    }
    if (hasAllIssues(refusal)) break
  }
  return refusal ?? copy
}
