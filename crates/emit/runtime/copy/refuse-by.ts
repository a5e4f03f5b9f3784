import { collectIssues } from '../issues/collect.js'
import type { IssueFinder } from '../issues/report.js'
import { Refusal } from './refusal.js'

/** For a value that is taken as it is, and so has the issues that `check` would find. */
export function refuseBy(value: unknown, find: IssueFinder): Refusal {
  return new Refusal(collectIssues(find, value))
}
