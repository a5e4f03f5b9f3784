import { addKeyIssue } from './add-key-issue.js'
import { kindOfValue } from './kind-of.js'
import type { IssueReport } from './report.js'

/** For a discriminant that picks no member of its union. `keys` lead to it, or as far as there are objects. */
export function reportTag(
  report: IssueReport,
  value: unknown,
  keys: string[],
  choices: string,
  words: [forTag: string, forObject: string],
): void {
  let inner = value
  for (const [at, key] of keys.entries()) {
    const owner: { [key: string]: unknown } = Object(inner)
    inner = owner[key]
    if (at === keys.length - 1) return addKeyIssue(report, owner, keys, inner, 'value', choices, words[0])
    if (kindOfValue(inner) !== 'object') {
      return addKeyIssue(report, owner, keys.slice(0, at + 1), inner, 'type', 'object', words[1])
    }
  }
}
