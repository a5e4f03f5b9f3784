import type { IssueFinder, IssueReport } from './report.js'
import type { ValidationIssue } from './validation-issue.js'

/**
 * Reports for the member of a union with the right length, the most keys present, and then the
 * fewest issues. In recursive data the value `mayFit` one after all, so all are tried.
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
  let best: ValidationIssue[] = []
  let fewest = Infinity
  for (const [at, [find]] of members.entries()) {
    if (present[at] !== most && !mayFit) continue
    const found: ValidationIssue[] = (report.issues = [])
    find(value, report)
    report.issues = issues
    if (found.length === 0) return
    const isMisfit = found.some(
      (it) => it.code === 'length' && it.path.length === report.path.length,
    )
    const count = isMisfit ? Number.MAX_VALUE : found.length
    if (present[at] === most && count < fewest) [best, fewest] = [found, count]
  }
  for (const issue of best) issues.push(issue)
}
