import { formatIssues } from './format-issues.js'
import type { ValidationIssue } from './validation-issue.js'

export function logRefusal(guard: string, issues: ValidationIssue[]): boolean {
  // Reached this way, it compiles without the types of the DOM or of Node.
  const host = globalThis as unknown as { console: { error(text: string): void } }
  host.console.error(`${guard}:\n${formatIssues(issues)}`)
  return false
}
