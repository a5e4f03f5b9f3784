import type { Copier } from '../copy/copier.js'
import { copyDeep } from '../copy/deep.js'
import { Refusal } from '../copy/refusal.js'
import { strayValue } from './stray.js'

/** The data of a part that may recurse, for `JSON.stringify`. */
export function deepData(write: Copier, value: unknown, depth: number): unknown {
  const data = copyDeep((part) => write(part, depth), value, true)
  if (data instanceof Refusal) throw strayValue
  return data
}
