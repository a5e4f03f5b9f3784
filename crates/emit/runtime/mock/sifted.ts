import { cannotMake } from './give-up.js'
import { firstAccepted } from './retry.js'

/** `judge` says what may refuse a value, such as `@refine isEven`. */
export function madeToFit(
  make: () => unknown,
  fits: (value: unknown) => boolean,
  place: string,
  judge: string,
): unknown {
  const found = firstAccepted(make, fits, 100)
  return found.length > 0 ? found[0] : cannotMake(place, `${judge} refused 100 tries`)
}
