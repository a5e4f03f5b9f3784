// Types that need a declaration: aliases, interfaces, classes and enums, generic and recursive ones too.
import {
  apply,
  intersection,
  list,
  loose,
  modifier,
  operand,
  type Part,
  type Sort,
  text,
  type,
  type Type,
  union,
  withKeys,
  word,
} from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { bare, braces, literal, members, parameters, property, scalar, someKeys, STRINGS } from './plain.ts'

function alias(c: Composer, sort: Sort): Type {
  const name = c.name('A')
  const body = c.closed().compound(sort)
  const inNamespace = c.random.chance(0.15)
  c.declare(name, inNamespace ? text`namespace ${name} { export type Inner = ${body} }` : text`type ${name} = ${body}`)
  return withKeys(word(inNamespace ? `${name}.Inner` : name), body.keys)
}

/** Any production at all, with some of its operands passed in as type arguments. */
export function genericAlias(c: Composer, compose: (inside: Composer) => Type): Type {
  const name = c.name('G')
  const { body, parameters: declared, args } = c.generic(compose)
  c.declare(name, text`type ${name}${declared} = ${body}`)
  return withKeys(type`${name}${args}`, body.keys)
}

/** A member that leads back to its owner, in a way that finite values can satisfy. */
function backLink(c: Composer, self: Type): Part {
  return c.random.either(
    () => text`next?: ${self}`,
    () => text`next: ${union([self, scalar(c)])}`,
    () => text`next: ${operand(self)}[]`,
    () => text`next: [${c.small()}, ${operand(self)}?]`,
    () => text`next: { [key: string]: ${self} }`,
    () => text`next?: ${apply(c.random.pick(['Partial', 'Readonly', 'Set']), self)}`,
  )
}

function declareInterface(c: Composer): Type {
  const { random } = c
  const name = c.name('I')
  const compose = (inside: Composer) => {
    const base = random.chance(0.35) ? heritage(inside) : undefined
    const keys = someKeys(c, 1, 3).filter((key) => !base?.keys?.includes(key))
    return { base, keys, own: members(inside, keys) }
  }
  const generic = random.chance(0.4) ? c.generic(compose) : { body: compose(c.closed()), parameters: '', own: '', args: '' }
  const { base, keys, own } = generic.body
  if (random.chance(0.3) && !base) own.push(backLink(c.closed(), type`${name}${generic.own}`))
  else if (random.chance(0.25)) own.push(random.pick(['self?: this', 'self: this[]', 'self?: keyof this', 'self(): this']))
  const head = text`interface ${name}${generic.parameters}`
  const merged = random.chance(0.15) ? text`; ${head} { ${list(own.splice(0, 1), '; ')} }` : ''
  c.declare(name, text`${head}${modifier(text` extends ${base ?? ''}`, !!base)} { ${list(own, '; ')} }${merged}`)
  return withKeys(type`${name}${generic.args}`, [...keys, ...(base?.keys ?? [])])
}

function heritage(c: Composer): Type {
  const base = declareInterface(c.atDepth(0))
  if (c.random.chance(0.7)) return base
  if (c.random.chance(0.2)) return apply('Array', c.small())
  return withKeys(apply(c.random.pick(['Partial', 'Required', 'Readonly']), base), base.keys)
}

function recursiveAlias(c: Composer): Type {
  const name = c.name('R')
  const { body, parameters: declared, own, args } = c.generic((inside) => [inside.small(), inside.small()] as const)
  const self = type`${name}${own}`
  const [first, second] = body
  const variants = [
    type`${self}[]`,
    type`{ [key: string]: ${self} }`,
    type`[${second}, ${self}]`,
    type`[${literal(c)}, ...${self}[]]`,
    braces([text`kind: "a"`, text`a: ${self}`, text`b?: ${self}`]),
    braces([property(c, '"a"', second), backLink(c.closed(), self)]),
  ]
  c.declare(name, text`type ${name}${declared} = ${union([first, ...c.random.some(variants, 1, 3)])}`)
  return type`${name}${args}`
}

function mutualRecursion(c: Composer): Type {
  const inside = c.closed()
  const [first, second] = [c.name('I'), c.name('A')]
  const keys = someKeys(c, 1, 2)
  c.declare(first, text`interface ${first} { ${list([...members(inside, keys), backLink(inside, word(second))], '; ')} }`)
  c.declare(second, text`type ${second} = ${braces([...members(inside, someKeys(c, 0, 2)), backLink(inside, word(first))])}`)
  return withKeys(word(first), keys)
}

function classMember(c: Composer, key: string): Part {
  const readonly = modifier('readonly ', c.random.chance(0.3))
  return c.random.either(
    () => text`${readonly}${bare(key)}!: ${c.small()}`,
    () => text`${readonly}${bare(key)}?: ${c.small()}`,
    () => text`${readonly}${bare(key)} = ${c.random.pick(['1', '"a"', 'true', '[1, 2]', '{ a: "b" }', '-1'])}`,
    () => text`${bare(key)}(${parameters(c)}): ${c.small()} { throw 0 }`,
    () => text`get ${bare(key)}(): ${c.small()} { throw 0 }`,
  )
}

export function declareClass(c: Composer, mayExtend = true): { name: string; instance: Type } {
  const name = c.name('C')
  const {
    body,
    parameters: declared,
    args,
  } = c.generic((inside) => {
    const base = mayExtend && c.random.chance(0.3) ? declareClass(inside, false).instance : undefined
    const keys = someKeys(c, 1, 3).filter((key) => !base?.keys?.includes(key))
    const own = keys.map((key) => classMember(inside, key))
    if (c.random.chance(0.15)) own.push('static made = 0')
    if (mayExtend && c.random.chance(0.35)) {
      own.push(text`constructor(public size: ${inside.small()}, scratch?: ${inside.small()}) {${base ? ' super() ' : ''}}`)
    }
    return { base, keys, own }
  })
  const { base, keys, own } = body
  c.declare(name, text`class ${name}${declared}${base ? text` extends ${base}` : ''} { ${list(own, '; ')} }`)
  return { name, instance: withKeys(type`${name}${args}`, [...keys, ...(base?.keys ?? [])]) }
}

/** It has fields only, so that an object on its prototype has no members but those it is given. */
function nominalClass(c: Composer): Type {
  const name = c.name('N')
  const keys = someKeys(c, 1, 2)
  const fields = keys.map((key) => text`${bare(key)}${c.random.pick(['!', '!', '?'])}: ${c.closed().small()}`)
  const secret = c.random.pick(['private secret = 0', 'protected secret = 0', '#secret = 0'])
  c.declare(name, text`export class ${name} { ${list([secret, ...fields], '; ')} }`)
  return withKeys(word(name), keys)
}

export function declareEnum(c: Composer, kind: 'string' | 'number' | 'mixed'): string {
  const name = c.name('E')
  const strings = c.random.some(STRINGS, 3, 3)
  const items = ['A', 'B', 'C'].map((member, at) => {
    if (kind === 'string' || (kind === 'mixed' && at === 2)) return `${member} = ${strings[at]}`
    const computed = at === 0 ? ['1', '-1', '1 << 1'] : ['5', 'A + 2', 'A | 4', '~A', '2 ** 3']
    return c.random.chance(0.6) ? member : `${member} = ${c.random.pick(computed)}`
  })
  c.declare(name, text`enum ${name} { ${list(items, ', ', 1)} }`)
  return name
}

function enumType(c: Composer, kind: 'string' | 'number' | 'mixed'): Type {
  const name = declareEnum(c, kind)
  return c.random.either(
    () => word(name),
    () => word(name),
    () => union(c.random.some(['A', 'B', 'C'], 1, 2).map((member) => word(`${name}.${member}`))),
    () => apply('Exclude', word(name), c.random.chance(0.6) ? word(`${name}.B`) : literal(c)),
    () => type`\`\${${name}}\``,
    () => loose`keyof typeof ${name}`,
    () => type`(typeof ${name})[keyof typeof ${name}]`,
  )
}

export function uniqueSymbol(c: Composer): string {
  const name = c.name('s')
  c.declare(name, text`declare const ${name}: unique symbol`)
  return name
}

const SORTS: [Sort, number][] = [
  ['any', 8],
  ['object', 4],
  ['list', 2],
  ['string', 2],
  ['key', 0.5],
  ['function', 0.5],
]

export const DECLARED = [
  ...SORTS.map(([sort, weight]) => rule(sort, weight / 4, (c) => alias(c, sort))),
  ...SORTS.map(([sort, weight]) => rule(sort, weight, (c) => genericAlias(c, (inside) => inside.compound(sort)))),
  rule('object', 6, declareInterface),
  rule('object', 1, mutualRecursion),
  rule('object', 2, (c) => declareClass(c).instance),
  rule('object', 0.7, nominalClass),
  rule('any', 2, recursiveAlias),
  rule('string', 1, (c) => enumType(c, 'string')),
  rule('key', 1.5, (c) => enumType(c, c.random.pick(['number', 'number', 'mixed']))),
  rule('any', 0.5, (c) => intersection([word('number'), type`{ readonly [${uniqueSymbol(c)}]: ${literal(c)} }`])),
]
