// Corners of the type language that libraries rest on, and that an evaluator easily gets wrong.
import { apply, intersection, list, loose, operand, type Sort, text, type, type Type, union, word } from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { isAssignable, relatedPair, wideType } from './conditional.ts'
import { access, homomorphic, keyOf } from './mapped.ts'
import { braces, indexed, objectLiteral, scalar } from './plain.ts'

/** Applies a new alias with one parameter. */
function through(c: Composer, constraint: string, argument: Type, body: (inside: Composer, parameter: Type) => Type, sort: Sort = 'any'): Type {
  const [name, parameter] = [c.name('G'), word(c.variable('P'), sort)]
  c.declare(name, text`type ${name}<${parameter.parts[0] ?? ''}${constraint && ` extends ${constraint}`}> = ${body(c.closed(), parameter)}`)
  return apply(name, argument)
}

/** What shows whether a type was narrowed, and whether it still distributes. */
function useOf(c: Composer, subject: Type): Type {
  return c.random.either(
    () => subject,
    () => type`[${subject}]`,
    () => keyOf(subject),
    () => homomorphic(c, subject, false),
    () => apply(c.random.pick(['Partial', 'NonNullable', 'IsUnion', 'IsAny', 'IsNever', 'DeepPartial']), subject),
    () => loose`${operand(subject)} extends ${operand(wideType(c))} ? [${subject}] : 0`,
    () => c.seeing(subject).atDepth(1).compound(),
  )
}

/** In a true branch, the compiler reads the checked type as what it was checked against too. */
function narrowed(c: Composer, subject: Type): Type {
  const test = c.random.either(() => wideType(c), () => scalar(c), () => word(c.random.pick(['string', 'number', 'object', 'unknown[]'])))
  const [use, otherwise] = [useOf(c, subject), c.random.pick([word('never'), word('"no"'), subject])]
  const found = c.variable('U')
  return c.random.either(
    () => loose`${operand(subject)} extends ${operand(test)} ? ${use} : ${otherwise}`,
    () => loose`[${subject}] extends [${test}] ? ${use} : ${otherwise}`,
    () => loose`${operand(subject)} extends infer ${found} ? (${found} extends ${operand(test)} ? ${use} : ${otherwise}) : never`,
    () => loose`[${subject}] extends [infer ${found}] ? (${found} extends ${operand(test)} ? ${use} : ${otherwise}) : never`,
    () => loose`${operand(subject)} extends (infer ${found} extends ${operand(test)}) ? [${use}, ${found}] : ${otherwise}`,
  )
}

function narrowing(c: Composer): Type {
  const mixed = (): Type => union([c.small(), scalar(c), c.small(c.random.pick(['any', 'object', 'list']))])
  const key = word(c.variable('K'), 'key')
  const mapped = (inside: Composer, it: Type): Type => type`{ [${key} in keyof ${it}]: ${narrowed(inside, access(it, key))} }`
  return c.random.either(
    () => through(c, '', mixed(), narrowed),
    () => through(c, '', c.random.chance(0.5) ? braces([text`a: ${mixed()}`, text`b?: ${c.small()}`]) : c.type('list'), mapped),
    () => through(c, '{ a?: unknown }', braces([text`a: ${mixed()}`]), (inside, it) => narrowed(inside, access(it, '"a"'))),
    () => through(c, '', c.type(), (inside, it) => narrowed(inside, c.random.pick([keyOf(it), type`${it}[]`, apply('NonNullable', it)]))),
  )
}

function identity(c: Composer): Type {
  const members = c.random.times(2, 3, () => c.small())
  const [first, second] = [objectLiteral(c.atDepth(0)), objectLiteral(c.atDepth(0))]
  const same = c.random.either(() => word(c.random.pick(['boolean', 'any', 'never', 'unknown'])), () => union(members), () => c.type())
  const pair = c.random.either<[Type, Type]>(
    () => [same, same],
    () => [same, scalar(c)],
    () => [union(members), union(members.toReversed())],
    () => [union(members), union(members.slice(1))],
    () => [intersection([first, second]), c.random.pick([intersection([second, first]), apply('Simplify', intersection([first, second]))])],
    () => relatedPair(c),
  )
  return apply(c.random.pick(['IsEqual', 'IsAlike', 'IsSame']), ...pair)
}

/** `any` and `never` fit every constraint, so what the compiler concluded from the constraint need not hold. */
function underConstraint(c: Composer): Type {
  const [constraint, sort] = c.random.pick<[string, Sort]>([
    ['object', 'object'],
    ['{}', 'any'],
    ['{ a: 1 }', 'object'],
    ['string', 'string'],
    ['number', 'key'],
    ['PropertyKey', 'key'],
    ['unknown[]', 'list'],
    ['readonly unknown[]', 'list'],
  ])
  const body = (inside: Composer, it: Type): Type =>
    c.random.either(
      () => loose`${apply(c.random.pick(['IsAny', 'IsAnything', 'IsNever']), it)} extends true ? "yes" : "no"`,
      () => loose`0 extends 1 & ${it} ? "yes" : "no"`,
      () => intersection([it, word(c.random.pick(['{}', 'string', 'object', 'null', '1']))]),
      () => useOf(inside, it),
      () => useOf(inside, it),
    )
  return through(c, constraint, word(c.random.pick(['any', 'any', 'never'])), body, sort)
}

function globalMember(c: Composer): Type {
  const name = c.name('g')
  const keyword = c.random.pick(['var', 'var', 'var', 'let', 'const'])
  c.declare(name, text`declare global { ${keyword} ${name}: ${c.closed().small()} }`)
  const key = c.random.pick([name, name, name, 'Date', 'NaN', 'absent'])
  return c.random.either(
    () => loose`typeof globalThis extends { ${key}${c.random.pick(['', '?'])}: infer U } ? [U] extends [Function] ? 1 : [U] : "no"`,
    () => isAssignable(c, word('typeof globalThis'), braces([text`${key}: ${wideType(c)}`])),
    () => loose`"${key}" extends keyof typeof globalThis ? 1 : 0`,
    () => (keyword === 'var' ? word(c.random.pick([`(typeof globalThis)["${name}"]`, `typeof globalThis.${name}`])) : word(`typeof ${name}`)),
  )
}

function brandedIndex(c: Composer): Type {
  const branded = word(`(${c.random.pick(['string', 'string', 'number', '`a${string}`'])} & { __brand${c.random.pick(['', '?'])}: "a" })`)
  const other = c.random.pick(['[index: number]', 'a', '0', '[key: `b${string}`]'])
  const subject = c.random.chance(0.7)
    ? type`{ ${list([text`[code: ${branded}]: ${c.small()}`, text`${other}: ${c.small()}`], '; ', 1)} }`
    : apply('Record', branded, c.small())
  return c.random.either(
    () => subject,
    () => access(subject, c.random.pick([branded, keyOf(subject)])),
    () => useOf(c, subject),
    () => isAssignable(c, c.random.chance(0.5) ? objectLiteral(c) : indexed(c), subject),
    () => isAssignable(c, subject, c.random.chance(0.5) ? wideType(c) : indexed(c)),
  )
}

function throughIndexSignature(c: Composer): Type {
  const body = (inside: Composer, it: Type): Type => {
    const source = c.random.either(
      () => it,
      () => homomorphic(inside, it, true),
      () => type`{ [K in keyof ${it}]: ${c.random.pick(['string', 'number'])} extends K ? never : K }`,
    )
    const pattern = c.random.either(
      () => type`{ [K in keyof ${it}]${c.random.pick(['', '?'])}: infer U }`,
      () => type`{ [key: ${c.random.pick(['string', 'number', '`a${string}`', 'symbol'])}]: infer U }`,
      () => type`Record<${c.random.pick(['string', 'PropertyKey', '"a"', keyOf(it)])}, infer U>`,
      () => word(c.random.pick(['Record<infer U, unknown>', '{ a?: infer U }', 'Partial<infer U>', 'Readonly<infer U>'])),
    )
    return loose`${operand(source)} extends ${pattern} ? [U] : "no"`
  }
  const argument = c.random.either(() => indexed(c), () => indexed(c), () => intersection([indexed(c), objectLiteral(c)]), () => c.type('object'))
  return through(c, '', argument, body)
}

export const SUBTLE = [
  rule('any', 4, narrowing),
  rule('any', 2.5, identity),
  rule('any', 1.5, underConstraint),
  rule('any', 0.5, globalMember),
  rule('any', 1, brandedIndex),
  rule('any', 2, throughIndexSignature),
  rule('any', 0.1, (c) => apply('LastOf', c.type())),
]
