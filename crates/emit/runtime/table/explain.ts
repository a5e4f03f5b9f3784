import { countsAsObject } from '../counts-as-object.js'
import { addIssue } from '../issues/add-issue.js'
import type { IssueReport } from '../issues/report.js'
import { maxIssueCount } from '../max-issues.js'
import type { Untrusted } from '../untrusted.js'
import { type ObjectTable, type TableCell, tableOfCell } from './table.js'

export function explainByTable(cell: TableCell, value: Untrusted, report: IssueReport): void {
  const table = tableOfCell(cell)
  switch (table.form) {
    case 'leaf':
      if (!table.fits(value)) addIssue(report, [], value, table.code, table.expected)
      return
    case 'function':
      if (!table.fits?.(value)) table.run(value, report)
      return
    case 'object':
      if (!countsAsObject(value)) return addIssue(report, [], value, 'type', table.expected)
      return explainTableFields(table, value, report)
    case 'array':
      if (!Array.isArray(value)) return addIssue(report, [], value, 'type', table.expected)
      for (let at = 0; at < value.length && report.issues.length < maxIssueCount; at++) {
        report.path.push(at)
        explainByTable(table.inner, value[at], report)
        report.path.pop()
      }
      return
    default:
      if (value === (table.form === 'null' ? null : undefined)) return
      return explainByTable(table.inner, value, report)
  }
}

function explainTableFields(table: ObjectTable, value: Untrusted, report: IssueReport): void {
  for (const { key, isOptional, cell } of table.fields) {
    const field: unknown = value[key]
    if (field !== undefined || key in value) {
      report.path.push(key)
      explainByTable(cell, field, report)
      report.path.pop()
    } else if (!isOptional) {
      addIssue(report, [key], field, 'missing', expectedByTable(cell), `{missing}`)
    }
  }
  if (table.known === undefined) return
  for (const key of Object.keys(value)) {
    if (report.issues.length >= maxIssueCount) break
    if (table.known.has(key)) continue
    addIssue(report, [key], value[key], 'unknown_key', 'never', `{unknown_key}`)
  }
}

function expectedByTable(cell: TableCell): string {
  const table = tableOfCell(cell)
  return table.expected === '' && 'inner' in table ? expectedByTable(table.inner) : table.expected
}
