import { addIssue } from '../issues/add-issue.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import { Refusal } from './refusal.js'

export function refuse(
  value: unknown,
  code: ValidationIssue['code'],
  expected: string,
  words?: string,
): Refusal {
  const issues: ValidationIssue[] = []
  addIssue({ path: [], issues }, [], value, code, expected, words)
  return new Refusal(issues)
}
