import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/** Reports for the member of a union with the most keys present, and then the fewest issues. */
export function reportBest(
  report: IssueReport,
  value: unknown,
  members: [find: IssueFinder, ...keys: string[]][],
): void {
  const { issues } = report
  let best: ValidationIssue[] = []
  let bestKeys = -1
  for (const [find, ...keys] of members) {
    const found: ValidationIssue[] = (report.issues = [])
    find(value, report)
    report.issues = issues
    if (found.length === 0) return
    const present = keys.filter((key) => Object(value)[key] !== undefined).length
    if (present > bestKeys || (present === bestKeys && found.length < best.length)) {
      best = found
      bestKeys = present
    }
  }
  for (const issue of best) issues.push(issue)
}
