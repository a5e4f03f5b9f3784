import { addIssue } from './add-issue.js'
import type { IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/** For a required key of `owner`, the last of the steps. It may hold something wrong, or be missing. */
export function addKeyIssue(
  report: IssueReport,
  owner: object,
  steps: (string | number)[],
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
): void {
  if (value !== undefined || (steps[steps.length - 1] ?? '') in owner) {
    addIssue(report, steps, value, code, expected)
  } else {
    addIssue(report, steps, value, 'missing', expected, `{missing}`)
  }
}
