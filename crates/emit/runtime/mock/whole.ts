import { randomBetween } from './random.js'
import { making } from './state.js'

/** A whole number in range, among the `width` that are nearest to zero. */
export function madeWhole(least = -Infinity, most = Infinity, width = 100): number {
  const reach = Math.min(width * 2 ** making.spread, 2 ** 32)
  // A negative number shows only where a bound suggests one.
  const isSigned = (least < 0 && least >= -2 * width) || most <= 0 || making.spread > 0
  const from = Math.max(least, isSigned ? Math.min(most, 0) - reach : 0)
  return randomBetween(from, Math.min(most, Math.max(from, 0) + reach))
}
