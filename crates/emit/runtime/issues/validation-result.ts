import type { ValidationIssue } from './validation-issue.js'

export type ValidationResult<T> =
  | { success: true; data: T }
  | { success: false; issues: ValidationIssue[] }
