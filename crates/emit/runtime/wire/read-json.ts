import { addIssue } from '../issues/add-issue.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import type { ValidationResult } from '../issues/validation-result.js'

/** Parses JSON text, and hands the value to a function such as `safeParseUser`. */
export function readJson<T>(
  text: string,
  read: (value: unknown) => ValidationResult<T>,
): ValidationResult<T> {
  let value: unknown
  try {
    value = JSON.parse(text.charAt(0) === '\ufeff' ? text.slice(1) : text)
  } catch {
    // The engine's own message would quote the text.
    const issues: ValidationIssue[] = []
    addIssue({ path: [], issues }, [], text, 'invalid_json', 'JSON', `{invalid_json}`)
    return { success: false, issues }
  }
  return read(value)
}
