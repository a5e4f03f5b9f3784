// Types that need no computing: literals, objects, tuples, unions, templates, functions and built-ins.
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

// Few names, so that independent choices often meet.
export const KEYS = ['"a"', '"a"', '"b"', '"b"', '"c"', '"id"', '"kind"', '"fooBar"', '"x-y"', '0', '1']
export const STRINGS = ['a', 'b', 'c', 'id', 'kind', '', 'a.b', 'a-b-c', 'foo_bar', 'fooBar', 'Foo', 'AB', ' a ']
  .concat('1', '12', '-1.5', '01', 'true', 'éß')
  .map((value) => JSON.stringify(value))
export const NUMBERS = ['0', '1', '2', '3', '-1', '1.5']
const RARE = ['unknown', 'any', 'never', 'void', 'symbol', 'bigint', '1n', 'object', '{}']

export function stringLiteral({ random }: Composer): Type {
  return word(random.pick(random.chance(0.4) ? STRINGS.slice(0, 3) : STRINGS), 'string')
}

export function literal(c: Composer): Type {
  return c.random.chance(0.55) ? stringLiteral(c) : word(c.random.pick([...NUMBERS, 'true', 'false']))
}

export function scalar(c: Composer): Type {
  if (c.random.chance(0.12)) return word(c.random.pick(RARE))
  if (c.random.chance(0.45)) return literal(c)
  return word(c.random.pick(['string', 'string', 'number', 'number', 'boolean', 'null', 'undefined']))
}

export function someKeys({ random }: Composer, least: number, most: number): string[] {
  return [...new Set(random.some(KEYS, least, most))]
}

export function keyUnion(keys: string[]): Type {
  return union(keys.map((key) => word(key, 'key')))
}

export function bare(key: string): string {
  return key.replace(/^"([a-z]\w*)"$/i, '$1')
}

export function property(c: Composer, key: string, value: Part): Part {
  return text`${modifier('readonly ', c.random.chance(0.15))}${bare(key)}${modifier('?', c.random.chance(0.3))}: ${value}`
}

export function members(c: Composer, keys: string[]): Part[] {
  return keys.map((key) => {
    if (c.random.chance(0.05)) return text`${bare(key)}${modifier('?', c.random.chance(0.3))}(${parameters(c)}): ${c.small()}`
    if (c.random.chance(0.02)) return text`get ${bare(key)}(): ${c.small()}`
    return property(c, key, c.small())
  })
}

export function braces(items: Part[]): Type {
  return type`{ ${list(items, '; ')} }`
}

export function objectLiteral(c: Composer): Type {
  const keys = someKeys(c, 1, 3)
  return withKeys(braces(members(c, keys)), keys)
}

export function indexed(c: Composer): Type {
  const value = c.small()
  const key = c.random.pick(['string', 'string', 'number', '`a${string}`', '`${number}`', 'string | symbol', 'Uppercase<string>'])
  const keys = someKeys(c, 0, 2)
  const named = keys.map((name) => ({ name, value: c.small() }))
  const wide = named.length > 0 ? union([value, ...named.map((member) => member.value)]) : value
  const signature = text`${modifier('readonly ', c.random.chance(0.15))}[key: ${key}]: ${wide}`
  const second = modifier(text`; [index: number]: ${value}`, key === 'string' && c.random.chance(0.25))
  return withKeys(
    braces([...named.map((member) => text`${bare(member.name)}: ${member.value}`), text`${signature}${second}`]),
    keys,
  )
}

export function discriminated(c: Composer): Type {
  const tags = c.random.some(['"a"', '"b"', '"c"', '0', '1', 'true', 'false', 'null', 'undefined'], 2, 3)
  const variants = tags.map((tag) => {
    const keys = someKeys(c, 0, 2).filter((key) => key !== '"kind"')
    return braces([text`kind${modifier('?', c.random.chance(0.08))}: ${word(tag)}`, ...members(c, keys)])
  })
  return withKeys(union(variants), ['"kind"'])
}

/** Required elements, then optional ones or a rest with a tail, as the grammar of tuples demands. */
export function elements(c: Composer, labelled: boolean, allowTail: boolean): Part[] {
  const { random } = c
  const label = () => (labelled ? c.variable('p') : '')
  const required = () => text`${labelled ? `${label()}: ` : ''}${c.small()}`
  const optional = () => (labelled ? text`${label()}?: ${c.small()}` : text`${operand(c.small())}?`)
  const head = random.times(0, 3, required)
  const middle = random.chance(0.3) ? random.times(1, 2, optional) : []
  if (!random.chance(0.25)) return [...head, ...middle]
  const rest = text`...${labelled ? `${label()}: ` : ''}${operand(c.small())}[]`
  return [...head, ...middle, rest, ...(allowTail && middle.length === 0 ? random.times(0, 2, required) : [])]
}

export function tuple(c: Composer): Type {
  return maybeReadonly(c, type`[${list(elements(c, c.random.chance(0.2), true))}]`)
}

function maybeReadonly(c: Composer, array: Type): Type {
  return c.random.chance(0.2) ? { ...array, parts: [modifier('readonly ', true), ...array.parts], loose: true } : array
}

function variadic(c: Composer): Type {
  const spread = () => text`...${operand(c.type('list'))}`
  const items = c.random.either(
    () => [spread(), c.small()],
    () => [c.small(), spread()],
    () => [spread(), spread()],
    () => [c.small(), spread(), c.small()],
  )
  return type`[${list(items)}]`
}

export function parameters(c: Composer): Part {
  return list(elements(c.atDepth(1), true, false).slice(-3))
}

export function arrow(c: Composer): Type {
  return loose`(${parameters(c)}) => ${c.small()}`
}

function callable(c: Composer): Type {
  return c.random.either(
    () => braces(c.random.times(2, 3, () => text`(${parameters(c)}): ${c.small()}`)),
    () => braces([text`(${parameters(c)}): ${c.small()}`, ...members(c, someKeys(c, 1, 1))]),
    () => loose`(this: ${c.small()}, ${parameters(c)}) => ${c.small()}`,
    () => loose`(...args: ${c.type('list')}) => ${c.small()}`,
    () => loose`(value: unknown) => value is ${c.small()}`,
    () => loose`<V${modifier(text` extends ${c.small()}`, c.random.chance(0.5))}>(value: V) => ${c.seeing(word('V')).small()}`,
    () => intersection([arrow(c), arrow(c)]),
  )
}

export function newable(c: Composer): Type {
  return loose`${modifier('abstract ', c.random.chance(0.25))}new (${parameters(c)}) => ${c.small('object')}`
}

export function template(c: Composer): Type {
  const { random } = c
  const hole = () =>
    random.either(
      () => c.type('string'),
      () => c.small('string'),
      () => word(random.pick(['string', 'number', 'number', 'bigint', 'boolean'])),
      () => union(random.times(1, 3, () => (random.chance(0.1) ? word(random.pick(['null', 'undefined', '2n'])) : literal(c)))),
    )
  const between = () => random.pick(['', '', '-', '.', '_', 'a', 'id'])
  return type`\`${between()}${list(
    random.times(1, 2, () => text`\${${hole()}}${between()}`),
    '',
    1,
  )}\``
}

function builtIn(c: Composer): Type {
  return c.random.either(
    () => word(c.random.pick(['Date', 'Date', 'RegExp', 'Error', 'TypeError', 'Uint8Array', 'URL', 'Function'])),
    () => apply(c.random.pick(['Map', 'ReadonlyMap']), c.small(), c.small()),
    () => apply(c.random.pick(['Set', 'ReadonlySet']), c.type()),
    () => apply('Promise', c.type()),
  )
}

function objectIntersection(c: Composer): Type {
  const parts = [c.type('object'), c.small('object')]
  return withKeys(intersection(parts), [...new Set(parts.flatMap(({ keys }) => keys ?? []))])
}

function overlap(c: Composer): Type {
  const shared = c.small()
  const widening = () => union([shared, c.small(), scalar(c)])
  return c.random.either(
    () => intersection([widening(), widening()]),
    () => intersection([c.type(), word(c.random.pick(['{}', 'unknown', 'string', 'object']))]),
    () => intersection([c.type('list'), c.random.chance(0.5) ? c.small('list') : objectLiteral(c)]),
    () => intersection([discriminated(c), braces([text`kind: ${union([literal(c), word('"a"'), word('"b"'), word('0')])}`])]),
  )
}

export function leaf(c: Composer, sort: Sort): Type {
  const flat = c.atDepth(0)
  switch (sort) {
    case 'any':
      return c.random.chance(0.2) ? union(c.random.times(2, 3, () => scalar(c))) : scalar(c)
    case 'object':
      return objectLiteral(flat)
    case 'list':
      return c.random.chance(0.75) ? tuple(flat) : type`${operand(flat.type())}[]`
    case 'string':
      if (c.random.chance(0.1)) return word('string')
      return c.random.chance(0.6) ? stringLiteral(c) : union(c.random.times(2, 3, () => stringLiteral(c)))
    case 'key':
      return c.random.chance(0.15) ? word(c.random.pick(['string', 'number'])) : keyUnion(someKeys(c, 1, 3))
    case 'function':
      return arrow(flat)
  }
}

export const PLAIN = [
  rule('object', 10, objectLiteral),
  rule('object', 3, indexed),
  rule('object', 3, discriminated),
  rule('object', 3, objectIntersection),
  rule('object', 2, (c) => union([c.type('object'), c.small('object')])),
  rule('list', 6, tuple),
  rule('list', 3, variadic),
  rule('list', 3, (c) => maybeReadonly(c, type`${operand(c.type())}[]`)),
  rule('list', 1, (c) => apply(c.random.pick(['Array', 'ReadonlyArray']), c.type())),
  rule('list', 1, (c) => union([c.type('list'), c.small('list')])),
  rule('string', 4, template),
  rule('string', 1, (c) => union([c.type('string'), c.type('string')])),
  rule('string', 0.5, (c) => intersection([template(c), c.random.chance(0.5) ? template(c) : word('string')])),
  rule('string', 0.5, (c) => intersection([c.small('string'), braces([text`__brand: ${stringLiteral(c)}`])])),
  rule('key', 1, (c) => union([c.type('key'), c.small('key')])),
  rule('function', 2, arrow),
  rule('function', 1.5, callable),
  rule('any', 0.3, newable),
  rule('any', 7, (c) => union([c.type(), ...c.random.times(1, 2, () => c.small())])),
  rule('any', 3, overlap),
  rule('any', 3, builtIn),
]
