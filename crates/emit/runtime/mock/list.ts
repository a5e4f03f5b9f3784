import { madeCount } from './count.js'
import { madeEnough } from './enough.js'
import { making } from './state.js'

export function madeList(make: () => unknown, least = 0, most = Infinity): unknown[] {
  const items: unknown[] = []
  const count = madeCount(least, most)
  making.objects++
  while (items.length < (madeEnough() ? least : count)) items.push(make())
  return items
}
