import { kindOfValue } from './kind-of.js'
import { pathOfIssue } from './path.js'
import type { IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'
import { issueWords } from './words.js'

export function addIssue(
  report: { path: IssueReport['path']; issues: ValidationIssue[] },
  steps: (string | number)[],
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
  words: string,
): void {
  const received = kindOfValue(value)
  const start = code === 'type' || code === 'union' ? words + issueWords.received + received : words
  const message = value === undefined ? start : `${start} (${previewValue(value, 2)})`
  report.issues.push({ code, path: pathOfIssue(report.path, steps), message, expected, received, value })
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
