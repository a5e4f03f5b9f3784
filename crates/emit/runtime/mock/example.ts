import { Refusal } from '../copy/refusal.js'
import type { Untrusted } from '../untrusted.js'
import { cannotMake } from './give-up.js'
import { randomOf } from './pick.js'
import { making } from './state.js'

/** One of the examples that `read` takes. `otherwise` makes a value without one, or is the place. */
export function madeFromExamples(
  examples: unknown[],
  read: (data: Untrusted) => unknown,
  otherwise: (() => unknown) | string,
): unknown {
  const valid = examples.map((data) => read(data)).filter((value) => !(value instanceof Refusal))
  if (typeof otherwise === 'string') {
    return valid.length > 0 ? randomOf(valid) : cannotMake(otherwise, 'no @example of it is valid')
  }
  // After refusals, other values get their turn: a list may need several that differ.
  return valid.length === 0 || making.spread > 4 ? otherwise() : randomOf(valid)
}
