import { hasOwn } from '../has-own.js'
import { issueWords } from '../issues/words.js'
import { issuesOfRefusal } from './issues-of.js'
import type { Refusal } from './refusal.js'
import { refuse } from './refuse.js'
import { refuseAt } from './refuse-at.js'

/** For a required key, which may hold something wrong or be missing from `owner`. */
export function refuseKey(
  found: Refusal | undefined,
  owner: object,
  key: string | symbol,
  inner: Refusal,
  ifMissing: string = issueWords.missing,
): Refusal {
  const steps = [String(key)]
  const isPresent = key in {} ? hasOwn(owner, key) : key in owner
  const [issue] = isPresent || inner.count > 1 ? [] : issuesOfRefusal(inner)
  if (issue?.received !== 'undefined' || issue.path.length > 0) return refuseAt(found, steps, inner)
  return refuseAt(found, steps, refuse(undefined, 'missing', issue.expected, ifMissing))
}
