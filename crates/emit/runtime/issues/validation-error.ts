import { formatIssues } from './format-issues.js'
import type { ValidationIssue } from './validation-issue.js'

export class ValidationError extends TypeError {
  issues: ValidationIssue[]

  constructor(issues: ValidationIssue[], typeName: string = 'value') {
    super(`${typeName}:\n${formatIssues(issues)}`)
    this.name = 'ValidationError'
    this.issues = issues
  }
}
