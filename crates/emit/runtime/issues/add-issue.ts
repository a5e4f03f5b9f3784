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
  const message = code === 'type' || code === 'union' ? words + issueWords.received + received : words
  report.issues.push({ code, path: pathOfIssue(report.path, steps), message, expected, received })
}
