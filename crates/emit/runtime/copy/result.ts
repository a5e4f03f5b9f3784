import type { ValidationResult } from '../issues/validation-result.js'
import { issuesOfRefusal } from './issues-of.js'
import { Refusal } from './refusal.js'

/** Its caller says what the type is. Inferring that would widen an enum's members to the enum. */
export function resultOfCopy(copy: unknown): ValidationResult<never> {
  if (copy instanceof Refusal) return { success: false, issues: issuesOfRefusal(copy) }
  return { success: true, data: copy as never }
}
