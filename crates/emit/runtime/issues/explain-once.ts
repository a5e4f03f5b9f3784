import { addIssue } from './add-issue.js'
import type { IssueFinder, IssueReport } from './report.js'
import { issueWords } from './words.js'

/** Looks into each object once for each recursive type, which ends cycles and keeps the work linear. */
export function explainOnce(find: IssueFinder, value: unknown, report: IssueReport): void {
  const { issues, path, depthLeft } = report
  const length = path.length
  report.seen ??= new Map()
  const byValue = report.seen.get(find) ?? new Map()
  report.seen.set(find, byValue)
  let found: { path?: unknown[]; issues: typeof issues } | undefined = byValue.get(value)
  if (found === undefined) {
    found = { issues: [] }
    byValue.set(value, found)
    report.issues = []
    report.depthLeft--
    try {
      report.isEntering = depthLeft > 0
      if (depthLeft > 0) find(value, report)
      else addIssue(report, [], value, 'too_deep', 'less nesting', issueWords.tooDeep)
    } catch (error) {
      // The caller may have used up much of the stack already.
      if (!(error instanceof RangeError) || length < 256) throw error
      path.length = length
      report.isEntering = false
      report.issues = []
      addIssue(report, [], value, 'too_deep', 'less nesting', issueWords.tooDeep)
    }
    found.issues = report.issues.slice(0, report.maxIssues)
    found.path = found.issues.length > 0 ? path.slice() : []
    report.issues = issues
    report.depthLeft = depthLeft
  }
  const before = found.path
  if (before === undefined) {
    report.isCyclic = true
    return
  }
  const isMoved = before.length !== length || before.some((step, at) => step !== path[at])
  for (const issue of found.issues) {
    issues.push(isMoved ? { ...issue, path: path.concat(issue.path.slice(before.length)) } : issue)
  }
}
