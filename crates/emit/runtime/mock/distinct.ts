import type { Untrusted } from '../untrusted.js'
import { madeCount } from './count.js'
import { madeEnough } from './enough.js'
import { cannotMake } from './give-up.js'
import { firstAccepted } from './retry.js'
import { making } from './state.js'

export function madeDistinct(
  make: () => unknown,
  differ: (items: Untrusted[]) => boolean,
  place: string,
  least = 0,
  most = Infinity,
): unknown[] {
  const items: unknown[] = []
  const count = madeCount(least, most)
  making.objects++
  while (items.length < (madeEnough() ? least : count)) {
    const isNeeded = items.length < least
    // Enough to find the last of `least` possible values.
    const tries = isNeeded ? 100 + 40 * least : 3
    const found = firstAccepted(make, (item) => differ([...items, item]), tries)
    if (found.length === 0 && isNeeded) cannotMake(place, `found no ${least} different items`)
    if (found.length === 0) break
    items.push(found[0])
  }
  return items
}
