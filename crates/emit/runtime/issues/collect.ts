import { addIssue } from './add-issue.js'
import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'
import { issueWords } from './words.js'

/** The issues of a value that its guard has refused. */
export function collectIssues(
  find: IssueFinder,
  value: unknown,
  maxIssues: number,
  maxDepth: number,
): ValidationIssue[] {
  const report: IssueReport = {
    path: [],
    issues: [],
    maxIssues,
    // Unlike the guard, this search recurses, and the stack has room for no more.
    depthLeft: Math.min(maxDepth, 1000),
    isEntering: false,
    isCyclic: false,
    seen: undefined,
    tooDeep: 0,
    passesOver: undefined,
    retry: undefined,
  }
  find(value, report)
  report.retry?.(find, value, report)
  // A getter or a refinement has changed its mind. The refusal stands, and needs an issue.
  if (report.issues.length === 0) {
    addIssue(report, [], value, 'refine', 'one verdict', issueWords.refine.replace('{}', '@refine'))
  }
  if (report.issues.length > maxIssues) report.issues.length = maxIssues
  return report.issues
}
