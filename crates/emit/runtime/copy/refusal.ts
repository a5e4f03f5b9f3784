import type { ValidationIssue } from '../issues/validation-issue.js'

/** What a reader returns in place of a copy. Paths start at the value that it was given. */
export class Refusal {
  issues: ValidationIssue[]
  parts: [steps: (string | number)[], inner: Refusal][] = []
  count: number

  constructor(issues: ValidationIssue[]) {
    this.issues = issues
    this.count = issues.length
  }
}
