import type { Copier } from './copier.js'
import { countKeys } from './count-keys.js'

/** Writes a value as the member of its union that it fits and that keeps most of its keys. */
export function writeBest(
  value: unknown,
  depth: number,
  members: [write: Copier, fits: (value: unknown) => boolean, ...required: string[]][],
): unknown {
  let left = members.filter(([, , ...required]) => required.every((key) => key in Object(value)))
  if (left.length === 0) left = members
  const fitting = left.length > 1 ? left.filter(([, fits]) => fits(value)) : left
  return (fitting.length > 0 ? fitting : left)
    .map(([write]) => write(value, depth))
    .reduce((one, other) => (countKeys(other) > countKeys(one) ? other : one))
}
