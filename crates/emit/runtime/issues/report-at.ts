import type { IssueFinder, IssueReport } from './report.js'

/** Has a function look for issues some steps further down. */
export function reportAt(
  report: IssueReport,
  steps: (string | number)[],
  value: unknown,
  find: IssueFinder,
): void {
  const { path } = report
  for (const step of steps) path.push(step)
  find(value, report)
  for (let left = steps.length; left > 0; left--) path.pop()
}
