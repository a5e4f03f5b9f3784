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
  issues.push({
    code,
    path: path.length > 0 ? [...path, ...steps] : steps,
    message: words ?? mismatchMessage(code, expected, received),
    expected,
    received,
  })
}
