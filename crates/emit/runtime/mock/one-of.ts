import { madeEnough } from './enough.js'
import { randomOf } from './pick.js'

/** The first `small` members lead to the smallest values. */
export function madeOneOf(members: (() => unknown)[], small = members.length): unknown {
  const member = randomOf(madeEnough() ? members.slice(0, small) : members)
  try {
    return member()
  } catch (error) {
    // An intersection may turn out to have no value. A `@refine` that refuses is not passed over.
    const others = members.filter((other) => other !== member)
    if (others.length === 0 || !String(error).includes(': its type refused ')) throw error
    return madeOneOf(others, Math.max(small - 1, 1))
  }
}
