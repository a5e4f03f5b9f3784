import type { IssueReport } from './report.js'

export function pathOfIssue({ path }: IssueReport, steps: (string | number)[]): (string | number)[] {
  return path.length === 0 ? steps : [...path, ...steps]
}
