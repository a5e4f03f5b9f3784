import type { Copier } from './copier.js'
import { countKeys } from './count-keys.js'

/** Writes a value as the member of its union that it fits and that keeps most of its keys. */
export function writeBest(value: unknown, depth: number, members: WrittenMember[]): unknown {
  const fields: object = Object(value)
  // A key that all require tells none from another.
  const isCommon = (key: string): boolean => members.every(([, , keys]) => keys.includes(key))
  let left = members.filter(([, , keys]) => keys.every((key) => key in fields || isCommon(key)))
  if (left.length === 0) left = members
  const fitting = left.length > 1 ? left.filter(([, fits]) => fits(value)) : left
  return (fitting.length > 0 ? fitting : left)
    .map(([write]) => write(value, depth))
    .reduce((one, other) => (countKeys(other, depth) > countKeys(one, depth) ? other : one))
}

export type WrittenMember = [write: Copier, fits: (value: unknown) => boolean, required: string[]]
