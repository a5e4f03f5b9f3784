import { rewordedMessage } from './reworded-message.js'
import type { ValidationIssue } from './validation-issue.js'
import { issueWordings } from './wordings.js'

/** The issues as the setting `locale` would word them. Messages of your own stay as they are. */
export function translateIssues(
  issues: readonly ValidationIssue[],
  locale: 'en',
): ValidationIssue[] {
  const wanted = issueWordings.find(([name]) => name === locale)
  if (wanted === undefined) {
    const known = issueWordings.map(([name]) => name).join(', ')
    throw new TypeError(`The locale '${locale}' is none of ${known}`)
  }
  return issues.map((issue) => {
    // It may have been translated before, so any language can be the one that it is in.
    const attempts = issueWordings.map(([, words]) => rewordedMessage(issue, words, wanted[1]))
    return { ...issue, message: attempts.find((it) => it !== undefined) ?? issue.message }
  })
}
