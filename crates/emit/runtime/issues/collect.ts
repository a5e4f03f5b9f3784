import { maxIssueCount } from '../max-issues.js'
import { addIssue } from './add-issue.js'
import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/** The issues of a value that its guard has refused. */
export function collectIssues(find: IssueFinder, value: unknown): ValidationIssue[] {
  const report: IssueReport = { path: [], issues: [] }
  find(value, report)
  report.retry?.(find, value, report)
  const { issues } = report
  // A getter or a refinement has changed its mind. The refusal stands, and needs an issue.
  if (issues.length === 0) addIssue(report, [], value, 'refine', 'one verdict', `{refine:@refine}`)
  return issues.length > maxIssueCount ? issues.slice(0, maxIssueCount) : issues
}
