import { issuesOfRefusal } from './issues-of.js'
import type { Refusal } from './refusal.js'
import { refuse } from './refuse.js'
import { refuseAt } from './refuse-at.js'

/** For a required key, which may hold something wrong or be missing. With no `owner`, it is. */
export function refuseKey(
  found: Refusal | undefined,
  owner: object | false,
  key: string | symbol,
  inner: Refusal,
  ifMissing: string = `{missing}`,
): Refusal {
  const [issue] = (owner && key in owner) || inner.count > 1 ? [] : issuesOfRefusal(inner)
  if (issue?.received === 'undefined' && issue.path.length === 0) {
    inner = refuse(undefined, 'missing', issue.expected, ifMissing)
  }
  return refuseAt(found, [String(key)], inner)
}
