// Types computed from keys: keyof, indexed access, mapped types, and the standard utility types.
import {
  apply,
  intersection,
  loose,
  modifier,
  operand,
  type Part,
  text,
  type,
  type Type,
  union,
  withKeys,
  word,
} from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { declareClass, genericAlias } from './declared.ts'
import { braces, discriminated, keyUnion, literal, newable, scalar, someKeys } from './plain.ts'

const INTRINSICS = ['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize']

export function keyOf(target: Part): Type {
  return loose`keyof ${operand(target)}`
}

/** Keys that the compiler can see belong to `target`. */
function keysWithin(c: Composer, target: Type): Type {
  if (target.keys?.length && c.random.chance(0.8)) {
    const keys = c.random.some(target.keys, 1, 2)
    return withKeys(keyUnion(keys), keys)
  }
  return c.random.either(
    () => keyOf(target),
    () => apply('Exclude', keyOf(target), c.small('key')),
    () => apply('Extract', keyOf(target), word('string')),
    () => intersection([keyOf(target), keyUnion(someKeys(c, 4, 7))]),
  )
}

export function access(target: Part, key: Part): Type {
  return type`${operand(target)}[${key}]`
}

function modifiers({ random }: Composer): [Part, Part] {
  return [
    modifier(random.pick(['readonly ', '+readonly ', '-readonly ']), random.chance(0.25)),
    modifier(random.pick(['?', '?', '+?', '-?', '-?']), random.chance(0.45)),
  ]
}

function renaming(c: Composer, key: Type, value: Type | undefined): Type {
  const asText = intersection([key, word('string')])
  return c.random.either(
    () => type`\`${c.random.pick(['get', 'a', '_'])}\${${apply(c.random.pick(INTRINSICS), asText)}}\``,
    () => type`\`\${${intersection([key, word('(string | number)')])}}${c.random.pick(['', '.b'])}\``,
    () => apply('Exclude', key, c.small('key')),
    () => loose`${operand(value ?? key)} extends ${operand(c.small())} ? never : ${key}`,
    () => loose`${operand(value ?? key)} extends ${union([scalar(c), word('string')])} ? ${key} : never`,
    () => loose`${key} extends ${keyUnion(someKeys(c, 1, 3))} ? ${c.small('key')} : ${key}`,
    () => loose`string extends ${key} ? never : ${key}`,
    () => union([key, c.small('key')]),
  )
}

/** `{ [K in keyof T]: … }`, which keeps modifiers and, on a type parameter, maps arrays, tuples and unions. */
export function homomorphic(c: Composer, target: Type, mayRename: boolean): Type {
  const key = word(c.variable('K'), 'key')
  const value = access(target, key)
  const [readonly, optional] = modifiers(c)
  const renames = mayRename && c.random.chance(0.35)
  const as = renames ? modifier(text` as ${renaming(c, key, value)}`, true) : ''
  const template = c.random.chance(0.35) ? value : c.seeing(value, value, key).atDepth(1).type()
  return withKeys(
    type`{ ${readonly}[${key} in keyof ${operand(target)}${as}]${optional}: ${template} }`,
    renames ? [] : target.keys,
  )
}

function overKeys(c: Composer): Type {
  const key = word(c.variable('K'), 'key')
  const [readonly, optional] = modifiers(c)
  const as = modifier(text` as ${renaming(c.closed(), key, undefined)}`, c.random.chance(0.2))
  return type`{ ${readonly}[${key} in ${c.type('key')}${as}]${optional}: ${c.seeing(key).small()} }`
}

function overSomeKeys(c: Composer): Type {
  const target = c.type('object')
  const key = word(c.variable('K'), 'key')
  const [readonly, optional] = modifiers(c)
  return type`{ ${readonly}[${key} in ${keysWithin(c, target)}]${optional}: ${access(target, key)} }`
}

/** No value shows `readonly`, so it is read back as a union of keys. */
function writableKeys(c: Composer): Type {
  const keys = someKeys(c, 2, 3)
  const target = braces(keys.map((key) => text`${modifier('readonly ', c.random.chance(0.5))}${key}: ${scalar(c)}`))
  const key = c.variable('K')
  const change = modifier(c.random.pick(['readonly ', '-readonly ', '-readonly ']), c.random.chance(0.7))
  const mapped = c.random.either(
    () => type`{ ${change}[${key} in keyof ${target}]: 1 }`,
    () => type`{ ${change}[${key} in keyof ${target} as Exclude<${key}, "a">]: 1 }`,
    () => apply(c.random.pick(['Pick', 'Omit']), target, word(c.random.pick(keys))),
    () => intersection([target, c.small('object')]),
  )
  return apply('WritableKeys', mapped)
}

function overVariants(c: Composer): Type {
  const variant = word(c.variable('V'))
  const tags = c.random.some(['"a"', '"b"', '"c"', '1'], 2, 3)
  const variants = union(tags.map((tag) => braces([`kind: ${tag}`, text`a: ${c.small()}`])))
  return type`{ [${variant} in ${variants} as ${variant}["kind"]]: ${c.random.chance(0.5) ? variant : access(variant, '"a"')} }`
}

function objectUtility(c: Composer): Type {
  // Some of these distribute over a union, and some see only its common keys.
  const target = c.random.chance(0.15) ? discriminated(c) : c.type('object')
  return c.random.either(
    () => withKeys(apply(c.random.pick(['Partial', 'Required', 'Readonly']), target), target.keys),
    () => withKeys(apply(c.random.pick(['Partial', 'Required', 'NonNullable', 'NoInfer']), target), target.keys),
    () => {
      const keys = keysWithin(c, target)
      return withKeys(apply('Pick', target, keys), keys.keys)
    },
    () => apply('Omit', target, c.random.chance(0.6) ? keysWithin(c, target) : c.small('key')),
  )
}

function filter(c: Composer): Type {
  const members = c.random.times(2, 3, () => c.small())
  const by = c.random.either(
    () => c.random.pick(members),
    () => union([c.random.pick(members), scalar(c)]),
    () => word(c.random.pick(['string', 'number', 'object', 'string | number', '{}', 'unknown[]', 'null | undefined'])),
  )
  return apply(c.random.pick(['Exclude', 'Extract']), union([c.type(), ...members]), by)
}

function constructor(c: Composer): Type {
  return c.random.chance(0.6) ? newable(c) : type`typeof ${declareClass(c.closed()).name}`
}

function awaitable(c: Composer): Type {
  return c.random.either(
    () => apply('Promise', c.type()),
    () => apply('Promise', apply('PromiseLike', c.type())),
    () => union([apply('Promise', c.small()), c.type()]),
    () => type`{ then(done: (value: ${c.type()}) => void): void }`,
  )
}

function builtInMember(c: Composer): Type {
  return c.random.either(
    () => apply('ReturnType', access(type`${operand(c.small())}[]`, c.random.pick(['"pop"', '"slice"', '"at"', '"join"']))),
    () => apply('Parameters', access(apply('Map', c.small(), c.small()), c.random.pick(['"set"', '"get"']))),
    () => apply('ReturnType', access('Date', c.random.pick(['"toJSON"', '"getTime"']))),
    () => access(c.type('string'), '"length"'),
    () => keyOf(c.random.pick(['Date', 'RegExp', 'string', 'number', 'Error', 'Set<1>', 'any', 'never', 'unknown'])),
  )
}

export const MAPPED = [
  rule('key', 5, (c) => keyOf(c.type('object'))),
  rule('key', 1, (c) => keyOf(c.type(c.random.pick(['any', 'list'])))),
  rule('string', 1, (c) => intersection([keyOf(c.type('object')), word('string')])),
  rule('any', 5, (c) => {
    const target = c.type('object')
    return access(target, keysWithin(c, target))
  }),
  rule('any', 4, (c) => access(c.type('list'), word(c.random.pick(['number', 'number', '"length"', '"length"', '0', '0 | 1'])))),
  rule('any', 1, (c) => access(apply('Record', word(c.random.pick(['string', 'number'])), c.type()), word('1'))),
  rule('any', 1.5, (c) => {
    const target = c.type('object')
    return access(homomorphic(c, target, false), keyOf(target))
  }),
  rule('object', 4, (c) => homomorphic(c, c.type('object'), true)),
  rule('any', 4, (c) =>
    genericAlias(c, (inside) => homomorphic(inside, inside.type(c.random.pick(['any', 'object', 'list'])), true)),
  ),
  rule('list', 2, (c) => genericAlias(c, (inside) => homomorphic(inside, inside.type('list'), false))),
  rule('key', 1, writableKeys),
  rule('object', 3, overKeys),
  rule('object', 1, overSomeKeys),
  rule('object', 0.5, overVariants),
  rule('object', 9, objectUtility),
  rule('object', 3, (c) => apply('Record', c.type('key'), c.small())),
  rule('object', 0.2, (c) => intersection([c.type('object'), apply('ThisType', c.small())])),
  rule('list', 1.5, (c) => apply(c.random.pick(['Partial', 'Required', 'Readonly']), c.type('list'))),
  rule('any', 2, (c) => apply(c.random.pick(['Partial', 'Required', 'Readonly', 'NonNullable', 'NonNullable']), c.type())),
  rule('any', 4, filter),
  rule('any', 0.7, (c) =>
    apply('Extract', c.type('object'), braces([text`kind: ${union([literal(c), word('"a"'), word('"b"')])}`])),
  ),
  rule('string', 3, (c) => apply(c.random.pick(INTRINSICS), c.type('string'))),
  rule('list', 1.5, (c) => apply('Parameters', c.type('function'))),
  rule('any', 2, (c) =>
    apply(c.random.pick(['ReturnType', 'ReturnType', 'ReturnType', 'ThisParameterType']), c.type('function')),
  ),
  rule('any', 0.3, (c) => apply('ThisParameterType', loose`(this: ${c.type()}) => void`)),
  rule('function', 0.3, (c) => apply('OmitThisParameter', c.type('function'))),
  rule('list', 0.5, (c) => apply('ConstructorParameters', constructor(c))),
  rule('object', 0.5, (c) => apply('InstanceType', constructor(c))),
  rule('any', 1.5, (c) => apply('Awaited', awaitable(c))),
  rule('any', 1, builtInMember),
]
