import { reportAt } from './report-at.js'
import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/** For a required key, which may be missing or may hold something wrong. */
export function reportKey(
  report: IssueReport,
  owner: { [key: string]: unknown },
  key: string,
  how: ValidationIssue['code'] | IssueFinder,
  expected: string,
): void {
  const value = owner[key]
  reportAt(report, key, value, value === undefined && !(key in owner) ? 'missing' : how, expected)
}
