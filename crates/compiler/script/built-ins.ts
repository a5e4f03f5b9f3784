// Lists and the types of the standard library. bagsakan knows these by name, so their members are not walked.
import type ts from 'typescript'
import { type Api, CALL_SIGNATURES, type Description, isInstalled, isLibrary, type TsSymbol, type Type } from './api.js'
import type { ElementKind } from './protocol.js'

export function objectFlagsOf(type: Type): number {
  return (type as Partial<ts.ObjectType>).objectFlags ?? 0
}

export function isReference(api: Api, type: Type): boolean {
  return (objectFlagsOf(type) & api.ObjectFlags.Reference) !== 0
}

/** The symbol of an instance of a class or interface. */
export function namedSymbolOf(api: Api, type: Type): TsSymbol | undefined {
  const isNamed = objectFlagsOf(type) & (api.ObjectFlags.ClassOrInterface | api.ObjectFlags.Reference)
  return isNamed ? api.symbolOf(type) : undefined
}

export function listKindOf(api: Api, type: Type): 'tuple' | 'Array' | 'ReadonlyArray' | undefined {
  if (!isReference(api, type)) return undefined
  if (objectFlagsOf(api.targetOf(type)) & api.ObjectFlags.Tuple) return 'tuple'
  const symbol = api.symbolOf(type)
  const name = symbol?.name
  return symbol && (name === 'Array' || name === 'ReadonlyArray') && api.filesOf(symbol).some(isLibrary)
    ? name
    : undefined
}

/** Without the `this` type, which the checker may add at the end. */
export function typeArgumentsOf(api: Api, type: Type): readonly Type[] {
  const generic: (Type & { elementFlags?: unknown[] }) | undefined = isReference(api, type)
    ? api.targetOf(type)
    : undefined
  const count = generic ? (generic.elementFlags ?? api.typeParametersOf(generic)).length : 0
  return count > 0 ? api.argumentsOf(type).slice(0, count) : []
}

/** The name of an interface of the standard library, or of a global class that a package declares, such as `Buffer`. */
function globalPathOf(api: Api, type: Type): string[] | undefined {
  const { SymbolFlags } = api
  const symbol = namedSymbolOf(api, type)
  if (!symbol) return undefined
  if (!api.filesOf(symbol).some(isLibrary)) {
    const mayBeHostClass = symbol.flags & SymbolFlags.Variable && api.filesOf(symbol).some(isInstalled)
    const isGlobal = mayBeHostClass && api.globalNamed(symbol.name) === symbol
    return isGlobal ? [symbol.name] : undefined
  }
  const path = [symbol.name]
  for (let outer = api.parentOf(symbol); outer; outer = api.parentOf(outer)) {
    // `declare global` and modules have symbols too, with names that are no identifiers.
    if (/^(?!__|global)[\p{ID_Start}_$]/u.test(outer.name)) path.unshift(outer.name)
  }
  return path
}

/** A list, or a type that bagsakan knows by its name. `swap` instantiates the type arguments of a base. */
export function describeBuiltIn(api: Api, type: Type, swap = (it: Type): Type => it): Description | undefined {
  const list = listKindOf(api, type)
  const path = list ? undefined : globalPathOf(api, type)
  if (!list && !path) return undefined
  const parts = typeArgumentsOf(api, type).map(swap)
  if (path) return { form: { kind: 'global', path }, parts }
  if (list !== 'tuple') return { form: { kind: 'array', readonly: list === 'ReadonlyArray' }, parts }
  const { elementFlags = [], readonly = false } = api.targetOf(type) as ts.TupleType
  const { Optional, Required, Variadic } = api.ElementFlags
  if (elementFlags.some((flags) => flags & Variadic)) return { form: { kind: 'generic' }, parts: [] }
  const kindOf = (flags: number): ElementKind =>
    flags & Required ? 'required' : flags & Optional ? 'optional' : 'rest'
  return { form: { kind: 'tuple', elements: elementFlags.map(kindOf), readonly }, parts }
}

/** A key that `as` has renamed, if only to itself, has no declaration. The type of a method still has. */
export function filesOfMember(api: Api, symbol: TsSymbol): readonly string[] {
  const own = api.filesOf(symbol)
  const method = own.length === 0 ? api.symbolOf(api.typeOf(symbol)) : undefined
  return method ? api.filesOf(method) : own
}

function elementOf(api: Api, type: Type): Type | undefined {
  return api.indexesOf(type).find(({ keyType }) => keyType.flags & api.TypeFlags.Number)?.valueType
}

/** What a primitive or a function has its members from. A copy of those members is no instance of these. */
const WRAPPERS = ['BigInt', 'Boolean', 'Function', 'Number', 'Object', 'String', 'Symbol']

/** Whether a mapped type has left a property as it was, or wider, so that the built-in's own check vouches for it. */
export function isVouchedBy(api: Api, original: TsSymbol, own: TsSymbol): boolean {
  const [originalType, ownType] = [api.typeOf(original), api.typeOf(own)]
  const isDemanded = original.flags & ~own.flags & api.SymbolFlags.Optional
  return !isDemanded && (originalType === ownType || api.checker.isTypeAssignableTo(originalType, ownType))
}

/** What the methods of a generic built-in say that they belong to, with its arguments. */
function collectionsOf(api: Api, symbols: readonly TsSymbol[]): Type[] {
  const signatureOf = (type: Type | undefined): ts.Signature | undefined => {
    const members = type && type.flags & api.TypeFlags.Union ? api.partsOf(type) : type ? [type] : []
    return members.flatMap((it) => api.checker.getSignaturesOfType(it, CALL_SIGNATURES))[0]
  }
  const parameterOf = (signature: ts.Signature | undefined, at: number): Type | undefined => {
    const parameter = signature?.getParameters().at(at)
    return parameter && api.typeOf(parameter)
  }
  return symbols.flatMap((symbol) => {
    const signature = /^(?:set|add|finally|subarray|forEach)$/.test(symbol.name) ? signatureOf(api.typeOf(symbol)) : undefined
    if (symbol.name !== 'forEach') return signature ? [api.checker.getReturnTypeOfSignature(signature)] : []
    // The callback is handed the collection last.
    return parameterOf(signatureOf(parameterOf(signature, 0)), -1) ?? []
  })
}

/** The built-in that a mapped type has run over, by the rules of `lower/mapped_builtins.rs`. */
function mappedBuiltIn(api: Api, type: Type, symbols: readonly TsSymbol[], chained: Type[]): Type | undefined {
  const isPartial = symbols.every((it) => it.flags & api.SymbolFlags.Optional)
  const isSource = (source: Type): boolean => {
    const name = globalPathOf(api, source)?.join('.')
    const own = new Map((name ? api.propertiesOf(source) : []).map((it) => [it.name, it]))
    if (!name || own.size !== symbols.length || !symbols.every((it) => own.has(it.name))) return false
    // Plain objects with some of its fields fit too, as with `Partial<URL>`.
    if (isPartial && !/^(?:Date|(?:Readonly)?(?:Map|Set))$/.test(name)) return false
    if (symbols.every((it) => api.typeOf(it) === api.typeOf(own.get(it.name) ?? it))) return true
    const isWider = (): boolean => symbols.every((it) => isVouchedBy(api, own.get(it.name) ?? it, it))
    const hasClass = !WRAPPERS.includes(name) && (api.symbolOf(source)?.flags ?? 0) & api.SymbolFlags.Variable
    return Boolean(hasClass || name.startsWith('Readonly')) && (isWider() || api.checker.isTypeAssignableTo(type, source))
  }
  // A conditional type keeps no alias. Then a member tells whose it is, and a method that gives `this` its arguments.
  const owners = (): Type[] => {
    const names = new Set(symbols.flatMap((it) => api.declarationsOf(it).map(({ parent }) => (parent as ts.InterfaceDeclaration).name?.text)))
    const found = [...names].flatMap((name) => (name && !WRAPPERS.includes(name) && api.globalNamed(name)) || [])
    return found.map(api.declaredTypeOf).filter((it) => api.typeParametersOf(it).length === 0)
  }
  return api.aliasArgumentsOf(type).find(isSource) ?? chained.find(isSource) ?? owners().find(isSource)
}

/** The list or built-in that a mapped type is still to be checked as, such as `Readonly<Set<T>>` and `Omit<T[], 'push'>`. */
export function copiedBuiltIn(api: Api, type: Type, symbols: readonly TsSymbol[]): [Type, Description][] {
  const { SymbolFlags, checker } = api
  const isOfLibrary = (symbol: TsSymbol): boolean =>
    (['flatMap', 'slice'].includes(symbol.name) ? filesOfMember(api, symbol) : api.filesOf(symbol)).some(isLibrary)
  const builtIn = symbols.filter(isOfLibrary)
  if (builtIn.length === 0) return []
  const methodOf = (name: string): ts.Signature | undefined => {
    const method = builtIn.find((it) => it.name === name && !(it.flags & SymbolFlags.Optional))
    return method && checker.getSignaturesOfType(api.typeOf(method), CALL_SIGNATURES)[0]
  }
  const original = (): Type | undefined => mappedBuiltIn(api, type, symbols, collectionsOf(api, builtIn))
  // What `slice` gives is the array, whether or not the index signature is left.
  const isIterable = symbols.some(({ escapedName }) => String(escapedName).startsWith('__@iterator'))
  const slice = isIterable && symbols.some(({ name }) => name === 'length') && methodOf('flatMap') && methodOf('slice')
  const sliced = slice ? checker.getReturnTypeOfSignature(slice) : undefined
  // Made from a union of lists, it has the elements of all in its index signature.
  const isUnion = sliced && sliced.flags & api.TypeFlags.Union && elementOf(api, type)
  const source = isUnion ? api.partsOf(sliced)[0] : (sliced ?? original())
  const description = source && describeBuiltIn(api, source)
  if (source && sliced && hasSpoiltMethod(api, source, symbols)) return []
  return description ? [[source, withContentsOf(api, type, description)]] : []
}

/**
 * A built-in with the contents that `type` shows through its members. The checker has no call that instantiates a base
 * such as `Array<Partial<T>>`, and a mapped type may have changed the elements.
 */
function withContentsOf(api: Api, type: Type, { form, parts }: Description): Description {
  const memberType = (name: string): Type | undefined => {
    const member = api.checker.getPropertyOfType(type, name)
    return member && api.typeOf(member)
  }
  const itemOf = (name: string): Type | undefined => {
    const method = memberType(name)
    const [signature] = method ? api.checker.getSignaturesOfType(method, CALL_SIGNATURES) : []
    return signature && typeArgumentsOf(api, api.checker.getReturnTypeOfSignature(signature))[0]
  }
  const name = form.kind === 'global' ? form.path.join('.').replace(/^Readonly/, '') : undefined
  let shown: (Type | undefined)[] = []
  if (form.kind === 'array') {
    shown = [elementOf(api, type)]
  } else if (form.kind === 'tuple') {
    shown = parts.map((_, at) => memberType(String(at)))
  } else if (name === 'Map' || name === 'Set') {
    shown = name === 'Map' ? [itemOf('keys'), itemOf('values')] : [itemOf('values')]
  }
  return { form, parts: parts.map((part, at) => shown[at] ?? part) }
}

/** Whether a mapped type has made one of a list's methods into data, so that no list fits it. */
function hasSpoiltMethod(api: Api, list: Type, symbols: readonly TsSymbol[]): boolean {
  const methods = new Set(api.propertiesOf(list).flatMap((it) => (it.flags & api.SymbolFlags.Method ? [it.name] : [])))
  const isData = (type: Type): boolean =>
    type.flags & api.TypeFlags.Union
      ? api.partsOf(type).some((it) => !(it.flags & api.TypeFlags.Undefined) && isData(it))
      : !(type.flags & (api.TypeFlags.Any | api.TypeFlags.Unknown | api.TypeFlags.Never)) &&
        api.checker.getSignaturesOfType(type, CALL_SIGNATURES).length === 0
  return symbols.some((it) => methods.has(it.name) && isData(api.typeOf(it)))
}

/** The lists and built-ins that a class or interface extends, however indirectly. */
export function builtInBasesOf(api: Api, type: Type): [Type, Description][] {
  return declaredBasesOf(api, type, (it) => it).map(([base, description]) => [base, withContentsOf(api, type, description)])
}

function declaredBasesOf(
  api: Api,
  type: Type,
  outerSwap: (argument: Type) => Type,
): [Type, Description][] {
  if (!namedSymbolOf(api, type)) return []
  // Only the generic type has bases, and they speak of its own parameters.
  const generic = isReference(api, type) ? api.targetOf(type) : type
  const given = typeArgumentsOf(api, type).map(outerSwap)
  const swap = (argument: Type): Type =>
    (given.length > 0 ? given[api.typeParametersOf(generic).indexOf(argument)] : undefined) ?? argument
  const bases = (api.checker.getBaseTypes(generic as ts.InterfaceType) as Type[]).flatMap((base) =>
    base.flags & api.TypeFlags.Intersection ? api.partsOf(base) : [base],
  )
  return bases.flatMap((base): [Type, Description][] => {
    const description = describeBuiltIn(api, base, swap)
    return description ? [[base, description]] : declaredBasesOf(api, base, swap)
  })
}
