import type { ValidationIssue } from './validation-issue.js'

/** The state of one search for issues. Only recursive types need the optional parts. */
export interface IssueReport {
  path: (string | number)[]
  issues: ValidationIssue[]
  /** How many recursive types have been entered. */
  depth?: number
  /** Set between `explainOnce` and the function that it calls. */
  isEntering?: boolean
  /** Whether a cycle has been met, whose start is taken to be valid until all of it has been looked at. */
  isCyclic?: boolean
  seen?: Map<IssueFinder, Map<unknown, { path?: unknown[]; issues: ValidationIssue[] }>>
  /** How many objects were found to be too deep. */
  tooDeep?: number
  /** Whether an object is left for a shorter way that leads to it. */
  passesOver?: (find: IssueFinder, value: unknown) => boolean
  /** A second search, which is called for if the first went too deep. */
  retry?: (find: IssueFinder, value: unknown, report: IssueReport) => void
}

export type IssueFinder = (value: unknown, report: IssueReport) => void
