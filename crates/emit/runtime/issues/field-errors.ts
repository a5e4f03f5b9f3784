import { textOfPath } from './path-text.js'
import type { ValidationIssue } from './validation-issue.js'

/** The messages at each path, such as `lines[2].sku`. Those of the whole value are under `''`. */
export function fieldErrors(issues: readonly ValidationIssue[]): Record<string, string[]> {
  const byPath = new Map<string, string[]>()
  for (const { path, message } of issues) {
    const text = textOfPath(path)
    byPath.set(text, [...(byPath.get(text) ?? []), message])
  }
  // Unlike an assignment, this makes `__proto__` a key like any other.
  return Object.fromEntries(byPath)
}
