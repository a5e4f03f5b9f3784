import { madeCount } from './count.js'
import { defineKey } from './define.js'
import { madeEnough } from './enough.js'
import { cannotMake } from './give-up.js'
import { type MadeFields, madeObject } from './object.js'
import { randomOf } from './pick.js'
import { firstAccepted } from './retry.js'
import { shuffledItems } from './shuffled.js'

/** It holds if any of its parts does. */
interface KeyClause {
  present?: string[]
  absent?: string[]
  differs?: [key: string, value: unknown]
}

interface KeyRules {
  clauses?: KeyClause[]
  least?: number
  most?: number
  /** The optional keys of the smallest object that keeps the rules. */
  fewest?: string[]
  indexes?: [key: () => unknown, value: () => unknown][]
}

interface ChosenKeys {
  values: object
  chosen: Map<PropertyKey, boolean>
}

/** An object with rules between its keys, or with index signatures. */
export function madeByRules(
  fields: MadeFields,
  rules: KeyRules,
  place: string,
  given: object = {},
): object {
  const { least = 0, most = Infinity, indexes = [] } = rules
  const choose = (): ChosenKeys | undefined => madeKeys(fields, rules, given)
  const [found] = firstAccepted(choose, (keys) => keys !== undefined, 100)
  if (found === undefined) return cannotMake(place, 'the rules between its keys refused 100 tries')
  const made = madeObject(fields, found.values, found.chosen)
  const isFree = (key: string): boolean => !(key in made || key in fields)
  let size = Object.keys(made).length
  const count = indexes.length === 0 ? 0 : madeCount(Math.max(least, size), most)
  for (; size < (madeEnough() ? least : count); size++) {
    const [makeKey, makeValue] = randomOf(indexes)
    const [key] = firstAccepted(() => String(makeKey()), isFree, 100 + 40 * least)
    if (key === undefined && size < least) cannotMake(place, `found no ${least} different keys`)
    if (key !== undefined) defineKey(made, key, makeValue())
  }
  return made
}

/** Chooses the keys by backtracking. The values that the rules look at are made first. */
function madeKeys(
  fields: MadeFields,
  { clauses = [], least = 0, most = Infinity, fewest = [], indexes = [] }: KeyRules,
  given: object,
): ChosenKeys | undefined {
  const known = new Map<string, unknown>(Object.entries(given))
  const chosen = new Map([...known].map(([key, value]) => [key, value !== undefined]))
  const named = new Set(clauses.flatMap((it) => [it.present ?? [], it.absent ?? []].flat()))
  for (const [key, field] of Object.entries(fields)) {
    if (known.has(key)) continue
    if (typeof field === 'function') chosen.set(key, true)
    if (!clauses.some(({ differs }) => differs?.[0] === key)) continue
    known.set(key, typeof field === 'function' ? field() : field[0]?.())
    named.add(key)
  }
  const open = shuffledItems(Object.keys(fields).filter((key) => !chosen.has(key)))
  // A dead end then shows before the keys that have no part in it are tried both ways.
  open.sort((one, other) => Number(named.has(other)) - Number(named.has(one)))
  const mayHold = ({ present = [], absent = [], differs }: KeyClause): boolean =>
    present.some((key) => chosen.get(key) ?? open.includes(key)) ||
    absent.some((key) => !chosen.get(key)) ||
    (differs !== undefined && (!chosen.get(differs[0]) || known.get(differs[0]) !== differs[1]))
  let steps = 0
  const settle = (at: number): boolean => {
    const size = [...chosen.values()].filter(Boolean).length
    const isShort = indexes.length === 0 && size + open.length - at < least
    if (++steps > 10_000 || size > most || isShort || !clauses.every(mayHold)) return false
    const key = open[at]
    if (key === undefined) return true
    const first = madeEnough() ? fewest.includes(key) : randomOf([true, false])
    if ([first, !first].some((choice) => chosen.set(key, choice) && settle(at + 1))) return true
    chosen.delete(key)
    return false
  }
  if (!settle(0)) return undefined
  const values = { ...given }
  for (const [key, value] of known) if (chosen.get(key)) defineKey(values, key, value)
  return { values, chosen }
}
