// Generic signatures. Inside one, a type over its parameters stays deferred, and the compiler has rules of its own for it.
import { apply, intersection, list, loose, modifier, operand, type Part, text, type, type Type, union, withKeys, word } from '../syntax.ts'
import { type Composer, rule } from './composer.ts'
import { isAssignable, vary, wideType } from './conditional.ts'
import { access, keyOf } from './mapped.ts'
import { braces, keyUnion, leaf, objectLiteral, scalar, someKeys } from './plain.ts'

interface Parameter {
  name: Type
  constraint?: Type | undefined
  /** For `K extends keyof T`, the `T`. */
  keyOf?: Type
}

function typeParameter(c: Composer): Parameter {
  const flat = c.atDepth(0)
  const constraint = c.random.either<Type | undefined>(
    () => undefined,
    () => undefined,
    () => ({ ...objectLiteral(flat), sort: 'object' }),
    () => ({ ...objectLiteral(flat), sort: 'object' }),
    () => word(c.random.pick(['object', '{}', 'Record<string, unknown>', 'Record<string, number>']), 'object'),
    () => word(c.random.pick(['unknown[]', 'readonly unknown[]', 'string[]', '[1, 2?]', '[unknown, ...unknown[]]']), 'list'),
    () => word(c.random.pick(['string', 'string', '("a" | "b")', '`a${string}`']), 'string'),
    () => ({ ...leaf(flat, 'key'), sort: 'key' }),
    () => leaf(flat, 'any'),
  )
  return { name: withKeys(word(c.variable('S'), constraint?.sort), constraint?.keys), constraint }
}

function typeParameters(c: Composer): Parameter[] {
  const first = typeParameter(c)
  if (c.random.chance(0.7)) return [first]
  return [
    first,
    c.random.either<Parameter>(
      () => ({ name: word(c.variable('S'), 'key'), constraint: keyOf(first.name), keyOf: first.name }),
      () => ({ name: { ...first.name, parts: [c.variable('S')] }, constraint: first.name }),
      () => typeParameter(c),
    ),
  ]
}

function declared(parameters: Parameter[]): Part {
  const each = parameters.map(({ name, constraint }) => text`${name.parts[0] ?? ''}${constraint ? modifier(text` extends ${constraint}`, true) : ''}`)
  return text`<${list(each, ', ', 1)}>`
}

function mappedOver(c: Composer, target: Type): Type {
  const key = word(c.variable('K'), 'key')
  const value = access(target, key)
  const as = modifier(text` as ${c.random.pick([key, apply('Exclude', key, '"a"'), intersection([key, word('string')])])}`, c.random.chance(0.15))
  const optional = modifier(c.random.pick(['?', '-?']), c.random.chance(0.3))
  const template = c.random.pick([value, value, key, union([value, scalar(c)]), type`${value}[]`, scalar(c)])
  return type`{ ${modifier('readonly ', c.random.chance(0.15))}[${key} in keyof ${operand(target)}${as}]${optional}: ${template} }`
}

/** The forms that only a parameter with a constraint can take. */
function constrainedForms(c: Composer, { name, keyOf: owner }: Parameter): (() => Type)[] {
  const key = () => word(c.random.pick(name.keys ?? []))
  if (owner) return [() => access(owner, name), () => apply('Pick', owner, name), () => access(mappedOver(c, owner), name)]
  if (name.keys?.length) return [() => access(name, key()), () => apply('Pick', name, key()), () => access(mappedOver(c, name), key())]
  switch (name.sort) {
    case 'list':
      return [() => access(name, c.random.pick(['number', '"length"', '0'])), () => type`[...${name}, ${scalar(c)}]`, () => loose`readonly [...${name}]`]
    case 'string':
      return [() => type`\`${c.random.pick(['', 'a', 'b'])}\${${name}}\``, () => apply(c.random.pick(['Uppercase', 'Capitalize']), name), () => apply('Record', name, scalar(c))]
    case 'key':
      return [() => apply('Record', name, scalar(c)), () => type`{ [K in ${name}]${modifier('?', c.random.chance(0.3))}: K }`]
    default:
      return []
  }
}

/** A type that waits for the arguments of a signature. */
function deferred(c: Composer, parameters: Parameter[], depth = 1): Type {
  const { random } = c
  const parameter = random.pick(parameters)
  const inner = (): Type => (depth > 0 && random.chance(0.3) ? deferred(c, parameters, depth - 1) : parameter.name)
  const branch = (): Type => (random.chance(0.5) ? inner() : scalar(c))
  const test = (): Type => random.either(() => wideType(c), () => scalar(c), () => parameter.constraint ?? random.pick(parameters).name)
  const special = constrainedForms(c, parameter)
  if (special.length > 0 && random.chance(0.4)) return random.either(...special)
  return random.either(
    inner,
    inner,
    () => keyOf(inner()),
    () => access(parameter.name, keyOf(parameter.name)),
    () => apply(random.pick(['Partial', 'Required', 'Readonly', 'NonNullable', 'NoInfer', 'Awaited', 'Simplify']), inner()),
    () => apply(random.pick(['Partial', 'Required', 'Readonly']), inner()),
    () => mappedOver(c, inner()),
    () => apply(random.pick(['Extract', 'Exclude']), inner(), test()),
    () => loose`${operand(inner())} extends ${operand(test())} ? ${branch()} : ${branch()}`,
    () => random.either(
      () => loose`[${inner()}] extends [${test()}] ? ${branch()} : ${branch()}`,
      () => loose`${operand(inner())} extends ${random.pick(['(infer U)[]', '{ a: infer U }', 'infer U'])} ? U : ${branch()}`,
      () => apply('Omit', inner(), keyUnion(someKeys(c, 1, 2))),
      () => apply('Record', keyOf(inner()), branch()),
    ),
    () => random.pick([union, intersection])([inner(), random.chance(0.3) ? inner() : test()]),
    () => random.either(() => type`${operand(inner())}[]`, () => type`[${inner()}]`, () => braces([text`a: ${inner()}`]), () => apply('Promise', inner())),
    () => c.closed().seeing(...parameters.map(({ name }) => name)).atDepth(1).compound(),
  )
}

/** A type without parameters that a deferred one may well fit, or take. */
function concrete(c: Composer, parameters: Parameter[]): Type {
  const { constraint, name } = parameters[0] as Parameter
  return c.random.either(
    () => wideType(c),
    () => scalar(c),
    () => constraint ?? word('unknown'),
    () => (constraint ? vary(c, constraint) : word('{}')),
    () => (name.keys?.length ? keyUnion(c.random.some(name.keys, 1, 2)) : word(c.random.pick(['{}', 'never', 'PropertyKey']))),
  )
}

function signature(parameters: Parameter[], values: Type[], result: Type): Type {
  const written = list(values.map((value, at) => text`p${String(at)}: ${value}`))
  return loose`${parameters.length > 0 ? declared(parameters) : ''}(${written}) => ${result}`
}

function genericFunction(c: Composer, parameters = typeParameters(c)): Type {
  const values = parameters.map(({ name }) => (c.random.chance(0.7) ? name : deferred(c, parameters, 0)))
  return signature(parameters, values, deferred(c, parameters))
}

/** Two signatures with the same type parameters, which differ in one deferred type. */
function alikePair(c: Composer): [Type, Type] {
  const parameters = typeParameters(c)
  const names = parameters.map(({ name }) => name)
  const first = deferred(c, parameters)
  const second = c.random.either(
    () => first,
    () => vary(c, first),
    () => c.random.pick(names),
    () => deferred(c, parameters),
    () => concrete(c, parameters),
    () => concrete(c, parameters),
  )
  const place = c.random.pick<(side: Type) => Type>([
    (side) => signature(parameters, names, side),
    (side) => signature(parameters, names, side),
    (side) => signature(parameters, [], side),
    (side) => signature(parameters, [...names, side], word('void')),
    (side) => braces([text`a${declared(parameters)}(p: ${names[0] ?? ''}): ${side}`]),
  ])
  return [place(first), place(second)]
}

/** The compiler infers the type arguments of the one from the other, or erases them. */
function unlikePair(c: Composer): [Type, Type] {
  const parameters = typeParameters(c)
  const generic = genericFunction(c, parameters)
  const plain = () => signature([], parameters.map(() => concrete(c, parameters)), concrete(c, parameters))
  return [generic, c.random.either(plain, plain, () => genericFunction(c), () => vary(c, generic), () => intersection([plain(), genericFunction(c)]))]
}

export function signatureProbe(c: Composer): Type {
  const pair = c.random.chance(0.7) ? alikePair(c) : unlikePair(c)
  const [source, target] = c.random.chance(0.5) ? pair : [pair[1], pair[0]]
  return c.random.chance(0.1) ? apply('IsEqual', source, target) : isAssignable(c, source, target)
}

function inferringFromSignature(c: Composer): Type {
  const parameters = typeParameters(c)
  const generic = genericFunction(c, parameters)
  const found = (pattern: Type): Type => loose`${operand(generic)} extends ${operand(pattern)} ? [U] : "no"`
  return c.random.either(
    () => apply('ReturnType', generic),
    () => apply('ReturnType', generic),
    () => apply('Parameters', generic),
    () => found(signature([], parameters.map(() => concrete(c, parameters)), word('infer U'))),
    () => found(signature([], [word('infer U'), word('never')], concrete(c, parameters))),
    () => found(signature(parameters, parameters.map(({ name }) => name), word('infer U'))),
    () => {
      const name = c.name('f')
      const own = typeParameters(c.closed()).slice(0, 1)
      c.declare(name, text`declare const ${name}: ${genericFunction(c.closed(), own)}`)
      return apply(c.random.pick(['ReturnType', 'Parameters']), type`typeof ${name}<${own[0]?.constraint ?? c.small()}>`)
    },
  )
}

export const SIGNATURES = [rule('any', 4, signatureProbe), rule('any', 4, inferringFromSignature), rule('function', 1, genericFunction)]
