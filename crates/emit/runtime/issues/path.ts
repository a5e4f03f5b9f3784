import type { IssueReport } from './report.js'

export function pathOfIssue(path: IssueReport['path'], steps: (string | number)[]): (string | number)[] {
  return path.length === 0 ? steps : [...path, ...steps]
}
