import type { Copier } from './copier.js'
import { countKeys } from './count-keys.js'
import { Refusal } from './refusal.js'
import { copyTally } from './tally.js'

/**
 * Of the members that fit, the one that keeps most keys wins, and then one that needs no
 * conversion. If none fits, the issues are of the one with the right length, the most keys present,
 * and then the fewest issues.
 */
export function copyBest(value: unknown, depth: number, members: CopyMember[]): unknown {
  const { conversions, filledKeys, isRanking } = copyTally
  copyTally.isRanking = true
  const fields: { [key: string]: unknown } = Object(value)
  const refusals = new Map<CopyMember, unknown>()
  let best: CopyAttempt | undefined
  for (const member of members) {
    if (member[1].some((key) => !(key in fields))) continue
    copyTally.conversions = copyTally.filledKeys = 0
    const result = member[0](value, depth)
    if (result instanceof Refusal) refusals.set(member, result)
    else best = betterAttempt(best, { result, ...copyTally }, depth)
  }
  copyTally.isRanking = isRanking
  copyTally.conversions = conversions + (best?.conversions ?? 0)
  copyTally.filledKeys = filledKeys + (best?.filledKeys ?? 0)
  if (best !== undefined) return best.result

  const present = members.map(([, required, others]) => {
    return required.concat(others).filter((key) => fields[key] !== undefined).length
  })
  const most = present.reduce((one, other) => Math.max(one, other))
  return members
    .filter((_, at) => present[at] === most)
    .map((member) => refusals.get(member) ?? member[0](value, depth))
    .reduce((one, other) => (weightOfRefusal(other) < weightOfRefusal(one) ? other : one))
}

function weightOfRefusal(refusal: unknown): number {
  if (!(refusal instanceof Refusal)) return 0
  return refusal.issues[0]?.code === 'length' ? Infinity : refusal.count
}

/** Its keys are those that tell it from other members. */
export type CopyMember = [copy: Copier, required: string[], others: string[]]

interface CopyAttempt {
  result: unknown
  conversions: number
  filledKeys: number
  keptKeys?: number
}

function betterAttempt(
  best: CopyAttempt | undefined,
  next: CopyAttempt,
  depth: number,
): CopyAttempt {
  if (best === undefined) return next
  const kept = (it: CopyAttempt): number =>
    (it.keptKeys ??= countKeys(it.result, depth) - it.filledKeys)
  return (kept(next) - kept(best) || best.conversions - next.conversions) > 0 ? next : best
}
