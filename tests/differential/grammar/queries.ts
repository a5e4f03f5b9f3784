// `typeof` of variables: literals that widen or do not, `satisfies`, spreads, enums and `Object.freeze`.
import { list, loose, modifier, type Part, text, type, type Type, withKeys } from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { declareEnum } from './declared.ts'
import { bare, NUMBERS, someKeys, STRINGS } from './plain.ts'

function atom(c: Composer): Part {
  const { random } = c
  if (random.chance(0.75)) return random.pick([...STRINGS.slice(0, 6), ...NUMBERS, 'true', 'false', 'null'])
  return random.either<Part>(
    () => random.pick(['undefined', '1n', '`a`', '"a" as const', '1 as const']),
    () => random.pick(['"a" as "a" | "b"', 'null as number | null', '[] as string[]']),
    () => `${declareEnum(c, random.pick(['string', 'number']))}.B`,
    () => variable(c, random.pick([...STRINGS.slice(0, 3), '1', 'true'])),
  )
}

function expression(c: Composer, depth: number): Part {
  if (depth <= 0 || c.random.chance(0.6)) return atom(c)
  const compound = c.random.chance(0.5) ? objectExpression(c, depth - 1, someKeys(c, 1, 2)) : arrayExpression(c, depth - 1)
  return text`${compound}${modifier(' as const', c.random.chance(0.15))}`
}

function objectExpression(c: Composer, depth: number, keys: string[]): Part {
  const items: Part[] = keys.map((key) => text`${bare(key)}: ${expression(c, depth)}`)
  if (depth > 0 && c.random.chance(0.3)) items.unshift(text`...${variable(c, objectExpression(c, 0, someKeys(c, 1, 3)))}`)
  return text`{ ${list(items)} }`
}

function arrayExpression(c: Composer, depth: number): Part {
  const items = c.random.times(1, 3, () => expression(c, depth))
  if (depth > 0 && c.random.chance(0.3)) items.splice(c.random.between(0, 1), 0, text`...${variable(c, arrayExpression(c, 0))}`)
  return text`[${list(items)}]`
}

function declare(c: Composer, initializer: Part): string {
  const name = c.name('v')
  c.declare(name, text`${c.random.chance(0.15) ? 'let' : 'const'} ${name} = ${initializer}`)
  return name
}

function variable(c: Composer, literal: Part, satisfies?: string): string {
  const asConst = modifier(' as const', literal !== 'null' && c.random.chance(0.5))
  return declare(c, text`${literal}${asConst}${modifier(` satisfies ${satisfies}`, !!satisfies && c.random.chance(0.25))}`)
}

function objectQuery(c: Composer): Type {
  const keys = someKeys(c, 1, 3)
  const literal = objectExpression(c, 2, keys)
  const satisfies = c.random.pick(['object', 'Record<string, unknown>', 'Record<string, {} | null | undefined>'])
  const name = c.random.chance(0.2) ? declare(c, text`Object.freeze(${literal})`) : variable(c, literal, satisfies)
  return withKeys(type`typeof ${name}`, keys)
}

function listQuery(c: Composer): Type {
  const literal = arrayExpression(c, 2)
  const frozen = text`Object.freeze(${literal}${modifier(' as const', c.random.chance(0.5))})`
  return type`typeof ${c.random.chance(0.15) ? declare(c, frozen) : variable(c, literal, 'readonly unknown[]')}`
}

/** Literals stay literal where the type they satisfy has literals of their kind. */
function contextualQuery(c: Composer): Type {
  const [value, context] = c.random.pick([
    ['{ a: "a", b: 1 }', '{ a: "a" | "b"; b: number }'],
    ['{ a: true, b: "b" }', 'Record<string, boolean | string>'],
    ['["a", "b"]', '("a" | "b" | "c")[]'],
    ['[1, "a"]', '[number, string]'],
  ] as const)
  return type`typeof ${declare(c, `${value} satisfies ${context}`)}`
}

function annotatedQuery(c: Composer): Type {
  const name = c.name('v')
  c.declare(name, text`declare const ${name}: ${c.closed().type()}`)
  return type`typeof ${name}`
}

function partQuery(c: Composer): Type {
  return c.random.either(
    () => type`typeof ${variable(c, objectExpression(c, 2, ['"a"', '"b"']))}.a`,
    () => type`(${listQuery(c)})[number]`,
    () => {
      const query = objectQuery(c)
      return type`(${query})[keyof ${query}]`
    },
    () => loose`typeof ${declare(c, atom(c))}`,
  )
}

export const QUERIES = [
  rule('object', 3, objectQuery),
  rule('list', 1.5, listQuery),
  rule('any', 2.5, partQuery),
  rule('any', 0.3, contextualQuery),
  rule('any', 0.4, annotatedQuery),
]
