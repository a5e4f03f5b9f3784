// Composes the case that a seed and a number stand for.
import { type Case, pruned } from '../case.ts'
import { Random } from '../random.ts'
import { Composer } from './composer.ts'
import { CONDITIONAL, probe } from './conditional.ts'
import { DECLARED, genericAlias } from './declared.ts'
import { IDIOMATIC } from './idioms.ts'
import { MAPPED } from './mapped.ts'
import { leaf, PLAIN } from './plain.ts'
import { QUERIES } from './queries.ts'
import { SIGNATURES } from './signatures.ts'
import { SUBTLE } from './subtle.ts'

const GRAMMAR = {
  leaf,
  productions: [...PLAIN, ...DECLARED, ...MAPPED, ...CONDITIONAL, ...IDIOMATIC, ...QUERIES, ...SIGNATURES, ...SUBTLE],
}

/** What a run can dwell on: each of its types then has one of these at its root. */
export const FOCUSES = { signatures: SIGNATURES, subtle: SUBTLE, conditional: CONDITIONAL, mapped: MAPPED, idioms: IDIOMATIC, queries: QUERIES }

export type Focus = keyof typeof FOCUSES

export function generateCase(seed: number, number: number, focus?: Focus): Case {
  const random = new Random(seed, number)
  const composer = Composer.start(random, GRAMMAR, random.pick([1, 2, 2, 3, 3, 4]))
  const compound = (inside: Composer) => inside.compound('any', focus && FOCUSES[focus])
  const compose = random.chance(0.15) && !focus ? probe : compound
  const root = random.chance(0.2) ? genericAlias(composer, compose) : compose(composer)
  return pruned({ root, declarations: composer.declarations })
}
