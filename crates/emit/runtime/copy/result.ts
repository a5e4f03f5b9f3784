import type { ValidationResult } from '../issues/validation-result.js'
import { issuesOfRefusal } from './issues-of.js'
import { Refusal } from './refusal.js'

export function resultOfCopy<T>(copy: unknown): ValidationResult<T> {
  if (copy instanceof Refusal) return { success: false, issues: issuesOfRefusal(copy) }
  return { success: true, data: copy as T }
}
