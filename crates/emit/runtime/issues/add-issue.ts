import { kindOfValue } from './kind-of.js'
import { pathOfIssue } from './path.js'
import type { IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'
import { issueWords } from './words.js'

export function addIssue(
  report: IssueReport,
  steps: (string | number)[],
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
  words: string,
): void {
  const received = kindOfValue(value)
  const message = code === 'type' || code === 'union' ? words + issueWords.received + received : words
  report.issues.push({ code, path: pathOfIssue(report, steps), message, expected, received })
}
