import { kindOfValue } from './kind-of.js'
import { reportKey } from './report-key.js'
import type { IssueReport } from './report.js'

/** For a discriminant that picks no member of its union. `keys` lead to it. */
export function reportTag(
  report: IssueReport,
  owner: { [key: string]: unknown },
  [key = '', ...rest]: string[],
  choices: string,
): void {
  if (rest.length === 0) return reportKey(report, owner, key, 'value', choices)
  if (kindOfValue(owner[key]) !== 'object') return reportKey(report, owner, key, 'type', 'object')
  report.path.push(key)
  reportTag(report, owner[key] as { [key: string]: unknown }, rest, choices)
  report.path.pop()
}
