import { kindOfValue } from './kind-of.js'
import { mismatchMessage } from './mismatch.js'
import type { IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

export function addIssue(
  { path, issues }: IssueReport,
  steps: (string | number)[],
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
  words?: string,
): void {
  const received = kindOfValue(value)
  const start = words ?? mismatchMessage(code, expected, received)
  const message = value === undefined ? start : `${start} (${previewValue(value, 2)})`
  issues.push({ code, path: [...path, ...steps], message, expected, received, value })
}

/** A short text for any value, however large or cyclic. */
function previewValue(value: unknown, levels: number): string {
  if (typeof value === 'function') return 'function'
  if (typeof value !== 'object' || value === null) {
    const text = typeof value === 'bigint' ? `${value}n` : String(value)
    const start = text.length > 60 ? `${text.slice(0, 60)}…` : text
    return typeof value === 'string' ? JSON.stringify(start) : start
  }
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  const isList = Array.isArray(value)
  const entries = Object.entries(isList ? value.slice(0, 4) : value)
  const shown = entries.slice(0, levels > 0 ? 3 : 0).map(([key, item]) => {
    return `${isList ? '' : `${previewValue(key, 0)}: `}${previewValue(item, levels - 1)}`
  })
  const text = (shown.length < entries.length ? [...shown, '…'] : shown).join(', ')
  const start = text.length > 160 ? `${text.slice(0, 160)}…` : text
  return isList ? `[${start}]` : `{${start}}`
}
