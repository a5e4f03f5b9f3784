import { maxIssueCount } from '../max-issues.js'
import { addIssue } from './add-issue.js'
import { explainsAtDepth } from './depth.js'
import type { IssueFinder, IssueReport } from './report.js'
import { explainByShortestPaths } from './shortest-paths.js'

/** Looks into each object once for each recursive type, which ends cycles and keeps the work linear. */
export function explainOnce(find: IssueFinder, value: unknown, report: IssueReport): void {
  const { issues, path, depth = 0, tooDeep = 0 } = report
  const length = path.length
  report.seen ??= new Map()
  const byValue = report.seen.get(find) ?? new Map()
  report.seen.set(find, byValue)
  let found: { path?: unknown[]; issues: typeof issues } | undefined = byValue.get(value)
  if (found === undefined && report.passesOver?.(find, value)) {
    report.isCyclic = true
    return
  }
  if (found === undefined) {
    found = { issues: [] }
    byValue.set(value, found)
    report.issues = []
    report.depth = depth + 1
    try {
      // Getters that make new objects would go on giving more that are too deep.
      report.isEntering = explainsAtDepth(depth) && tooDeep <= maxIssueCount
      if (report.isEntering) find(value, report)
      else addDepthIssue(report, value)
    } catch (error) {
      // The caller may have used up much of the stack already.
      if (!(error instanceof RangeError) || length < 256) throw error
      path.length = length
      report.isEntering = false
      report.issues = []
      addDepthIssue(report, value)
    }
    found.issues = report.issues.slice(0, maxIssueCount)
    found.path = found.issues.length > 0 ? path.slice() : []
    report.issues = issues
    report.depth = depth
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

function addDepthIssue(report: IssueReport, value: unknown): void {
  report.tooDeep = (report.tooDeep ?? 0) + 1
  report.retry = explainByShortestPaths
  addIssue(report, [], value, 'too_deep', 'less nesting', `{too_deep}`)
}
