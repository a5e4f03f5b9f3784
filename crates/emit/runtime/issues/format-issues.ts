import { textOfPath } from './path-text.js'
import type { ValidationIssue } from './validation-issue.js'

/** A line for each issue, led by its path. `describe` puts an issue in other words. */
export function formatIssues(
  issues: readonly ValidationIssue[],
  describe: (issue: ValidationIssue) => string = (issue) => issue.message,
): string {
  const lines = issues.map((issue) => {
    const path = textOfPath(issue.path)
    // Keys come from the input, and must not be able to forge a line of a log or steer a terminal.
    return `${path && `${path}: `}${describe(issue)}`.replace(
      /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
  })
  return lines.join('\n')
}
