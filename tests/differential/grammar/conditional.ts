// Conditional types: distribution, `infer`, and probes that show whether one type is assignable to another.
import {
  apply,
  list,
  loose,
  type Node,
  nodesOf,
  operand,
  replacing,
  rewrite,
  type Sort,
  text,
  type,
  type Type,
  union,
  without,
  word,
} from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { declareEnum, genericAlias, uniqueSymbol } from './declared.ts'
import { arrow, bare, braces, leaf, newable, parameters, PLAIN, scalar, someKeys, stringLiteral, template } from './plain.ts'

/** The type with one small change, so that the two are related or nearly so. */
export function vary(c: Composer, original: Type): Type {
  const holder = type`${original}`
  const target = c.random.pick(nodesOf(original).filter(({ role }) => role !== 'text' && role !== 'operand'))
  const [changed] = rewrite(holder, replacing(target, variation(c, target))).parts
  return changed as Type
}

function variation(c: Composer, node: Node): Node {
  if (node.role === 'modifier') return { ...node, off: !node.off }
  if (node.role === 'list') {
    const canLoseOne = node.parts.length > node.least && !node.brackets
    return canLoseOne ? without(node, c.random.between(0, node.parts.length - 1)) : node
  }
  if (node.role !== 'type') return node
  // The name of a variable also stands where it is declared.
  if (/^[A-Z]\d*$/.test(String(node.parts[0]))) return node
  const other = { ...leaf(c.closed(), node.sort), sort: node.sort }
  return c.random.chance(0.5) ? other : union([node, other])
}

export function wideType(c: Composer): Type {
  return c.random.either(
    () => word(c.random.pick(['{}', 'object', 'Object', 'Function', 'PropertyKey', 'String', 'void', '{ length: number }'])),
    () =>
      word(c.random.pick(['string', 'number', 'unknown[]', 'readonly unknown[]', '[unknown, ...unknown[]]', '{ a?: unknown }'])),
    () => apply('Record', word(c.random.pick(['string', 'number'])), word(c.random.pick(['unknown', 'any', 'string | number']))),
    () =>
      apply(c.random.pick(['Iterable', 'ArrayLike', 'PromiseLike', 'ReadonlySet']), word(c.random.pick(['unknown', 'string']))),
    () =>
      loose`(...args: ${c.random.pick(['any', 'any[]', 'never', 'never[]', 'unknown[]'])}) => ${c.random.pick(['unknown', 'void'])}`,
  )
}

export function relatedPair(c: Composer): [Type, Type] {
  const { random } = c
  const varied = (first: Type): [Type, Type] => {
    const second = vary(c, first)
    return random.chance(0.5) ? [first, second] : [second, first]
  }
  const through = (name: string) => varied(c.small()).map((side) => apply(name, side)) as [Type, Type]
  return random.either<[Type, Type]>(
    () => varied(c.using(PLAIN).compound()),
    () => varied(c.using(PLAIN).compound(random.pick(['object', 'list']))),
    () => varied(c.using(PLAIN).compound('function')),
    () => varied(c.compound()),
    () => [c.type(), wideType(c)],
    () => [c.type(random.pick(['object', 'list'])), wideType(c)],
    () => {
      const first = c.type(random.pick(['object', 'list']))
      const second = apply(random.pick(['Partial', 'Required', 'Readonly']), first)
      return random.chance(0.5) ? [first, second] : [second, first]
    },
    () =>
      random.either<[Type, Type]>(
        () => [c.type('string'), template(c)],
        () => through(random.pick(['Promise', 'Set', 'ReadonlyArray'])),
        () => through(varianceBox(c)),
        () => enumPair(c),
        () => symbolPair(c),
      ),
  )
}

function varianceBox(c: Composer): string {
  const name = c.name('V')
  const uses = ['a: T', 'b: (value: T) => void', 'c(value: T): void', 'id?: () => T', 'kind: keyof T', `next?: ${name}<T>`]
  c.declare(name, text`interface ${name}<T> { ${list(c.random.some(uses, 1, 2), '; ')} }`)
  return name
}

function enumPair(c: Composer): [Type, Type] {
  const name = declareEnum(c, c.random.pick(['string', 'number']))
  const side = () => word(c.random.pick([name, name, `${name}.A`, `${name}.B`, 'string', 'number', '0', '1', '"a"']))
  return [side(), side()]
}

function symbolPair(c: Composer): [Type, Type] {
  const [first, second] = [uniqueSymbol(c), uniqueSymbol(c)]
  const sides = [
    `typeof ${first}`,
    `typeof ${second}`,
    'symbol',
    `keyof { [${first}]: 1 }`,
    `keyof { [${first}]: 1; [${second}]: 2 }`,
  ]
  return [word(c.random.pick(sides)), word(c.random.pick(sides))]
}

export function isAssignable(c: Composer, source: Type, target: Type): Type {
  return c.random.chance(0.6) ? loose`[${source}] extends [${target}] ? 1 : 0` : apply('Extends', source, target)
}

export function probe(c: Composer): Type {
  return isAssignable(c, ...relatedPair(c))
}

function branching(c: Composer): Type {
  const subject = c.type()
  const test = c.random.chance(0.5) ? wideType(c) : union([c.small(), scalar(c)])
  const inside = c.seeing(subject).atDepth(1)
  return loose`${operand(subject)} extends ${operand(test)} ? ${inside.type()} : ${inside.type()}`
}

/** Declares an `infer` variable and gives its pattern. */
type Infer = (sort?: Sort, constraint?: string) => string
/** A type to take apart, and the pattern that does it. */
type Match = (c: Composer, infer: Infer) => [Type, Type]

function constraint({ random }: Composer): string | undefined {
  return random.chance(0.2) ? random.pick(['string', 'number', 'string | number', 'object', '{}']) : undefined
}

const matchList: Match = (c, infer) => {
  const item = () => infer('any', constraint(c))
  const rest = () => `...${infer('list')}`
  const pattern = c.random.either(
    () => `[${item()}, ${rest()}]`,
    () => `[${rest()}, ${item()}]`,
    () => `[${item()}, ${item()}, ${rest()}]`,
    () => `[${item()}, ${rest()}, ${item()}]`,
    () => `[(${item()})?, ${rest()}]`,
    () => `[${item()}, ...unknown[]]`,
    () => `[unknown?, ${rest()}]`,
    () => `[${item()}, (${item()})?]`,
    () => `(${item()})[]`,
    () => `[...(${item()})[]]`,
  )
  return [c.type('list'), loose`${c.random.chance(0.75) ? 'readonly ' : ''}${pattern}`]
}

const matchText: Match = (c, infer) => {
  const hole = () => `\${${infer('string')}}`
  const separator = c.random.pick(['.', '-', '_', 'a', 'B'])
  const pattern = c.random.either(
    () => `${hole()}${hole()}`,
    () => `${hole()}${hole()}${hole()}`,
    () => `${hole()}${separator}${hole()}`,
    () => `\${string}${separator}${hole()}`,
    () => `${c.random.pick(['a', 'foo', '-'])}${hole()}`,
    () => `${hole()}${c.random.pick(['b', 'c', 'r', '2'])}`,
  )
  const joined = type`\`\${${c.small('string')}}${separator}\${${stringLiteral(c)}}\``
  return [c.random.chance(0.5) ? c.type('string') : joined, type`\`${pattern}\``]
}

const matchNumeral: Match = (c, infer) => {
  const numerals = ['"1"', '"12"', '"-1.5"', '"01"', '"1e3"', '"true"', '"null"', '"a"', '`${number}`', '"-0"', '"1.0"']
  const wanted = c.random.pick(['number', 'number', 'bigint', 'boolean', 'number | boolean | null', '1 | 2', 'string | number'])
  return [union(c.random.some(numerals, 1, 2).map((numeral) => word(numeral))), type`\`\${${infer('any', wanted)}}\``]
}

const matchObject: Match = (c, infer) => {
  const subject = c.type('object')
  const keys = c.random.some(subject.keys?.length ? subject.keys : someKeys(c, 2, 2), 1, 2)
  const shared = c.random.chance(0.3) ? infer() : undefined
  const pattern = c.random.chance(0.8)
    ? braces(keys.map((key) => `${bare(key)}${c.random.chance(0.4) ? '?' : ''}: ${shared ?? infer('any', constraint(c))}`))
    : c.random.either(
        () => type`Record<${infer('key')}, ${shared ?? infer()}>`,
        () => type`{ [key: string]: ${shared ?? infer()} }`,
      )
  return [subject, pattern]
}

const matchFunction: Match = (c, infer) =>
  c.random.either<[Type, Type]>(
    () => [c.type('function'), loose`(...args: ${infer('list')}) => ${infer()}`],
    () => [c.type('function'), loose`(first: ${infer()}, ...rest: ${infer('list')}) => unknown`],
    () => [c.type('function'), loose`(first: ${infer()}, second: ${infer()}, ...rest: any[]) => any`],
    () => [arrow(c), loose`(...args: never) => ${infer()}`],
    () => [newable(c), loose`abstract new (...args: ${infer('list')}) => ${infer()}`],
    () => [loose`(value: unknown) => value is ${c.small()}`, loose`(value: any) => value is ${infer()}`],
    () => [braces([text`a(${parameters(c)}): ${c.small()}`]), type`{ a(...args: ${infer('list')}): ${infer()} }`],
    () => {
      const both = infer()
      return [loose`(a: ${c.small('object')}, b: ${c.small('object')}) => void`, loose`(a: ${both}, b: ${both}) => void`]
    },
  )

const matchReference: Match = (c, infer) =>
  c.random.either<[Type, Type]>(
    () => [apply('Promise', c.type()), apply(c.random.pick(['Promise', 'PromiseLike']), infer())],
    () => [apply('Set', c.type()), apply(c.random.pick(['Set', 'ReadonlySet', 'Iterable']), infer())],
    () => [apply('Map', c.small(), c.small()), apply(c.random.pick(['Map', 'ReadonlyMap']), infer(), infer())],
    () => [c.type('list'), apply(c.random.pick(['Array', 'ReadonlyArray', 'ArrayLike', 'Iterable']), infer())],
    () => [c.type(), loose`${infer('any', constraint(c))}`],
    () => [union([c.type(), word('undefined')]), loose`(${infer()}) | undefined`],
    () => {
      const box = varianceBox(c)
      return [apply(box, c.type()), apply(box, infer())]
    },
  )

const MATCHES = [
  matchList,
  matchList,
  matchText,
  matchText,
  matchNumeral,
  matchObject,
  matchObject,
  matchFunction,
  matchReference,
]

function inferring(c: Composer): Type {
  const variables: Type[] = []
  const [subject, pattern] = c.random.pick(MATCHES)(c, (sort = 'any', limit) => {
    const name = c.variable('U')
    variables.push(word(name, sort))
    return `infer ${name}${limit ? ` extends ${limit}` : ''}`
  })
  const found = c.random.chance(0.7)
    ? type`[${list(variables)}]`
    : c
        .seeing(...variables)
        .atDepth(1)
        .type()
  const otherwise = c.random.chance(0.8) ? word('"no"') : c.small()
  return loose`${operand(subject)} extends ${operand(pattern)} ? ${found} : ${otherwise}`
}

/** A recursive conditional type that walks a tuple, with a generated test and step. */
function fold(c: Composer): Type {
  const name = c.name('F')
  const inside = c.closed().seeing(word('H')).atDepth(1)
  const [test, item] = [union([scalar(c), scalar(c), word('string')]), inside.type()]
  const step = c.random.either(
    () => text`H extends ${test} ? ${name}<R, [...Done, ${item}]> : ${name}<R, Done>`,
    () => text`${name}<R, [${item}, ...Done]>`,
    () => text`[${item}, ...${name}<R>]`,
  )
  c.declare(name, text`type ${name}<L, Done extends unknown[] = []> = L extends readonly [infer H, ...infer R] ? ${step} : Done`)
  return apply(name, c.type('list'))
}

export const CONDITIONAL = [
  rule('any', 5, probe),
  rule('any', 2, branching),
  rule('any', 5, (c) => genericAlias(c, branching)),
  rule('any', 6, inferring),
  rule('any', 6, (c) => genericAlias(c, inferring)),
  rule('list', 1.5, fold),
]
