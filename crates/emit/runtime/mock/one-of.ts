import { madeEnough } from './enough.js'
import { randomOf } from './pick.js'

/** The first `small` members lead to the smallest values. */
export function madeOneOf(members: (() => unknown)[], small = members.length): unknown {
  return randomOf(madeEnough() ? members.slice(0, small) : members)()
}
