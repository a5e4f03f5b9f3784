import { reportTag } from '../issues/report-tag.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import { Refusal } from './refusal.js'

/** For a discriminant that picks no member of its union. */
export function refuseTag(
  value: unknown,
  keys: string[],
  choices: string,
  message?: string,
): Refusal {
  const issues: ValidationIssue[] = []
  reportTag({ path: [], issues }, value, keys, choices, message)
  return new Refusal(issues)
}
