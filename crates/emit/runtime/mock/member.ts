import { madeOneOf } from './one-of.js'

/** With its keys, and the literals that some of them are limited to. */
type MadeMember = [make: () => unknown, keys?: string[], choices?: { [key: string]: unknown[] }]

/** One of the members of a union that go best with the given keys. */
export function madeMemberFor(given: object, members: MadeMember[], small?: number): unknown {
  const entries = Object.entries(given)
  if (entries.length === 0) return madeOneOf(members.map(([make]) => make), small)
  const scores = members.map(([, keys, choices = {}]) => {
    if (keys === undefined) return -Infinity
    const limits = new Map(Object.entries(choices))
    const known = entries.filter(([key]) => keys.includes(key))
    const wrong = known.filter(([key, value]) => limits.get(key)?.includes(value) === false)
    return known.length - wrong.length * (entries.length + 1)
  })
  const best = scores.reduce((one, other) => Math.max(one, other))
  return madeOneOf(members.filter((_, at) => scores[at] === best).map(([make]) => make))
}
