import { addKeyIssue } from './add-key-issue.js'
import { kindOfValue } from './kind-of.js'
import type { IssueReport } from './report.js'

/** For a discriminant that picks no member of its union. `keys` lead to it, or as far as there are objects. */
export function reportTag(
  report: IssueReport,
  value: unknown,
  keys: string[],
  choices: string,
  message?: string,
): void {
  let owner: { [key: string]: unknown } = Object(value)
  for (const [at, key] of keys.entries()) {
    const inner = owner[key]
    if (at === keys.length - 1) {
      addKeyIssue(report, owner, keys, inner, 'value', choices)
      for (const issue of report.issues.slice(-1)) issue.message = message ?? issue.message
    } else if (kindOfValue(inner) !== 'object') {
      return addKeyIssue(report, owner, keys.slice(0, at + 1), inner, 'type', 'object')
    }
    owner = Object(inner)
  }
}
