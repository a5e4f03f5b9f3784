import type { IssueReport } from './report.js'

/** Where a value is held to several types, more than one may find the same fault. */
export function dropRepeatedIssues(report: IssueReport, start: number): void {
  const known = new Set<string>()
  for (const issue of report.issues.splice(start)) {
    const text = JSON.stringify([issue.code, issue.path, issue.code === 'type' || issue.expected])
    if (known.size < known.add(text).size) report.issues.push(issue)
  }
}
