import type { Copier } from './copier.js'

/** Writes a value whose discriminant is unknown as the member whose required keys it has best. */
export function writeNearest(
  value: object,
  depth: number,
  members: [write: Copier, required: string[]][],
): unknown {
  const ranked = members.map(([write, keys]) => {
    return { write, count: keys.length, lacking: keys.filter((key) => !(key in value)).length }
  })
  const nearest = ranked.reduce((one, other) =>
    (other.lacking - one.lacking || one.count - other.count) < 0 ? other : one,
  )
  return nearest.write(value, depth)
}
