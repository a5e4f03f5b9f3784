import type { IssueReport } from './report.js'

/** Gives a message to the issues since `start` that are so many steps down, and have any `code`. */
export function rewordIssues(
  report: IssueReport,
  start: number,
  steps: number,
  message: string,
  code?: string,
): void {
  for (const [offset, issue] of report.issues.slice(start).entries()) {
    if (issue.path.length === report.path.length + steps && (code ?? issue.code) === issue.code) {
      report.issues[start + offset] = { ...issue, message }
    }
  }
}
