import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/**
 * Reports for the member of a union with the most keys present, and then the fewest issues. In
 * recursive data the value `mayFit` one after all, and so every member is tried.
 */
export function reportBest(
  report: IssueReport,
  value: unknown,
  members: [find: IssueFinder, keys: string[]][],
  mayFit: boolean,
): void {
  const { issues } = report
  const fields: { [key: string]: unknown } = Object(value)
  const present = members.map(([, keys]) => keys.filter((key) => fields[key] !== undefined).length)
  const most = present.reduce((one, other) => Math.max(one, other))
  let best: ValidationIssue[] | undefined
  for (const [at, [find]] of members.entries()) {
    if (present[at] !== most && !mayFit) continue
    const found: ValidationIssue[] = (report.issues = [])
    find(value, report)
    report.issues = issues
    if (found.length === 0) return
    if (present[at] === most && found.length < (best?.length ?? Infinity)) best = found
  }
  for (const issue of best ?? []) issues.push(issue)
}
