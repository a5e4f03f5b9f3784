import { issueWords } from '../locales/en.js'
import { kindOfValue } from './kind-of.js'
import type { IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

export function addIssue(
  report: IssueReport,
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
  detail: string = expected,
): void {
  const received = kindOfValue(value)
  const message = issueWords[code](detail, received)
  report.issues.push({ code, path: report.path.slice(), message, expected, received })
}
