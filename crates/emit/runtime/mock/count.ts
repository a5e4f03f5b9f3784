import { madeEnough } from './enough.js'
import { randomBetween } from './random.js'
import { making } from './state.js'

export function madeCount(least: number, most: number): number {
  // After refusals, the fewest items have the best chance.
  if (madeEnough() || (making.spread > 0 && making.random() < 0.4)) return least
  // An empty list makes a test say little, so it is rare.
  const fewest = least === 0 && most > 0 && making.random() < 0.8 ? 1 : least
  return randomBetween(fewest, Math.min(most, least + 3 + (making.spread >> 2)))
}
