import { addIssue } from './add-issue.js'
import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/** Adds an issue one step further down, or has a function look for some there. */
export function reportAt(
  report: IssueReport,
  step: string | number,
  value: unknown,
  how: ValidationIssue['code'] | IssueFinder,
  expected: string = '',
  detail: string = expected,
): void {
  report.path.push(step)
  if (typeof how === 'string') addIssue(report, value, how, expected, detail)
  else how(value, report)
  report.path.pop()
}
