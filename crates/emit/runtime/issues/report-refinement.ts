import { addIssue } from './add-issue.js'
import type { IssueReport } from './report.js'

export function reportRefinement(
  report: IssueReport,
  value: unknown,
  refine: (value: never) => unknown,
  name: string,
): void {
  let verdict: unknown = true
  try {
    verdict = refine(value as never)
  } catch (error) {
    // Through a cycle it may have reached a fault that is reported elsewhere. The guard lets real exceptions through.
    if (!report.isCyclic) throw error
  }
  if (verdict === true) return
  addIssue(report, [], value, 'refine', `@refine ${name}`, `{refine:${name}}`)
  const said = typeof verdict === 'object' && verdict !== null ? verdict : { message: verdict }
  for (const issue of report.issues.slice(-1)) {
    if ('message' in said && typeof said.message === 'string') issue.message = said.message
    if ('path' in said) issue.path = issue.path.concat((said.path ?? []) as string | number)
  }
}
