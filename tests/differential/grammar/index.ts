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

const GRAMMAR = { leaf, productions: [...PLAIN, ...DECLARED, ...MAPPED, ...CONDITIONAL, ...IDIOMATIC, ...QUERIES] }

export function generateCase(seed: number, number: number): Case {
  const random = new Random(seed, number)
  const composer = Composer.start(random, GRAMMAR, random.pick([1, 2, 2, 3, 3, 4]))
  const compose = random.chance(0.15) ? probe : (inside: Composer) => inside.compound()
  const root = random.chance(0.2) ? genericAlias(composer, compose) : compose(composer)
  return pruned({ root, declarations: composer.declarations })
}
