import type { Untrusted } from '../untrusted.js'
import { cannotMake } from './give-up.js'
import { firstAccepted } from './retry.js'

/** What a decoder makes of made-up data. Nothing says which data it takes, so many are tried. */
export function madeByDecoder(
  makeData: () => unknown,
  [decode, encode]: ((value: Untrusted) => unknown)[],
  fits: (value: unknown) => boolean,
  place: string,
): unknown {
  const attempt = (count: number): unknown[] => {
    const data = makeData()
    try {
      const value = decode?.(data)
      // Date libraries read nearly any text, or give an invalid date. A round trip shows that.
      const written = encode === undefined ? data : encode(value)
      const isFaithful = typeof data === 'object' || written === data || count >= 200
      const isVoid = written === null || /^Invalid|^NaN/.test(`${Object(value).toString?.()}`)
      return isFaithful && !isVoid ? [value] : []
    } catch {
      return []
    }
  }
  const [found] = firstAccepted(attempt, (values) => values.some((value) => fits(value)), 400)
  return found === undefined ? cannotMake(place, 'its @decoder refused 400 tries') : found[0]
}
