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
      /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
  })
  return lines.join('\n')
}
