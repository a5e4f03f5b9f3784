import type { ValidationIssue } from './validation-issue.js'

/** `detail` is the type that was wanted, or what a tag says. `received` is a kind of value. */
export type IssueWords = {
  [Code in ValidationIssue['code']]: (detail: string, received: string) => string
}
