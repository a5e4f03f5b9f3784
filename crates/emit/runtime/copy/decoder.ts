import type { Untrusted } from '../untrusted.js'
import { countKeys } from './count-keys.js'
import { refuse } from './refuse.js'
import { copyTally } from './tally.js'

/** Data is refused if the `@decoder` throws on it, or gives something that is not of the type. */
export function runDecoder(
  decode: (data: never) => unknown,
  data: unknown,
  fits: (value: Untrusted) => boolean,
  typeName: string,
): unknown {
  try {
    const value = decode(data as never)
    if (fits(value)) {
      copyTally.conversions++
      // The innards of the value are not keys of the data that were kept.
      if (copyTally.isRanking) copyTally.filledKeys += countKeys(value) - countKeys(data)
      return value
    }
  } catch {
    // Its message might quote the data.
  }
  return refuse(data, 'format', `@format ${typeName}`, `{format:${typeName}}`)
}
