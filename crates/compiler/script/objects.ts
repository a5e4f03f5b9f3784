// The members of object types.
import type ts from 'typescript'
import { type Api, type Declaration, isInstalled, isLibrary, READONLY_CHECK_FLAG } from './api.js'
import type { TsSymbol, Type } from './api.js'
import type { Description } from './describe.js'
import { originsOf, takesOnlyNames } from './origins.js'
import { compareTexts, placeOfName, triviaOf } from './places.js'
import type { Key, Property, UniqueSymbol } from './protocol.js'

type DescribeBuiltIn = (base: Type, swap: (argument: Type) => Type) => Description | undefined

const CALL = 0 as ts.SignatureKind.Call
const CONSTRUCT = 1 as ts.SignatureKind.Construct

function objectFlagsOf(type: Type): number {
  return (type as Partial<ts.ObjectType>).objectFlags ?? 0
}

function isReference(api: Api, type: Type): boolean {
  return (objectFlagsOf(type) & api.ObjectFlags.Reference) !== 0
}

/** The symbol of an instance of a class or interface. */
function namedSymbolOf(api: Api, type: Type): TsSymbol | undefined {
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
export function globalPathOf(api: Api, type: Type): string[] | undefined {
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

export function describeObject(api: Api, type: Type, describeBuiltIn: DescribeBuiltIn): Description {
  const { ObjectFlags, SymbolFlags, checker } = api
  const isMapped = (objectFlagsOf(type) & ObjectFlags.Mapped) !== 0
  const all = api.propertiesOf(type)
  const bases = isMapped
    ? copiedBuiltIn(api, type, all, describeBuiltIn)
    : builtInBasesOf(api, type, describeBuiltIn, (it) => it)
  const inherited = new Map(bases.flatMap(([base]) => api.propertiesOf(base)).map((it) => [it.name, it]))
  const isInherited = (symbol: TsSymbol): boolean => {
    const known = inherited.get(symbol.name)
    return known !== undefined && api.filesOf(known)[0] === api.filesOf(symbol)[0]
  }
  const symbols = all.filter((it) => !(it.flags & SymbolFlags.Prototype) && !isInherited(it))
  const isNameOnly = takesOnlyNames(api, type)
  api.prefetch('typeOf', symbols)
  const members = symbols.map((it) => describeProperty(api, it, api.typeOf(it), isMapped, isNameOnly))

  const isList = bases.some(([base]) => listKindOf(api, base))
  const indexes = api.indexesOf(type).filter(({ keyType }) => !(isList && keyType.flags & api.TypeFlags.Number))
  const orderOf = (key: Type & { texts?: string[] }): string =>
    key.texts?.join('\0') ?? (key.flags & api.TypeFlags.String ? '' : key.flags & api.TypeFlags.Number ? '\0' : '\0\0')
  indexes.sort((one, other) => compareTexts(orderOf(one.keyType), orderOf(other.keyType)))
  const maySign = !isMapped && !(objectFlagsOf(type) & ObjectFlags.ObjectLiteral)
  return {
    form: {
      kind: 'object',
      properties: members.map(([property]) => property),
      indexes: indexes.map((it) => it.isReadonly),
      isCallable: maySign && checker.getSignaturesOfType(type, CALL).length > 0,
      isConstructor: maySign && checker.getSignaturesOfType(type, CONSTRUCT).length > 0,
      isClassInstance: ((namedSymbolOf(api, type)?.flags ?? 0) & SymbolFlags.Class) !== 0,
    },
    parts: [
      ...members.map(([, value]) => value),
      ...indexes.flatMap(({ keyType, valueType }) => [keyType, valueType]),
      ...bases.map(([, description]) => description),
    ],
  }
}

/** The built-in that a mapped type has left as it was, as `Readonly<Set<T>>` and `Omit<T[], 'push'>` do. */
function copiedBuiltIn(
  api: Api,
  type: Type,
  symbols: readonly TsSymbol[],
  describeBuiltIn: DescribeBuiltIn,
): [Type, Description][] {
  const { SymbolFlags, checker } = api
  const builtIn = symbols.filter((it) => !(it.flags & SymbolFlags.Optional) && api.filesOf(it).some(isLibrary))
  if (builtIn.length === 0) return []
  const types = builtIn.map(api.typeOf)
  const methodOf = (name: string): ts.Signature | undefined => {
    const method = types[builtIn.findIndex((it) => it.name === name)]
    return method && checker.getSignaturesOfType(method, CALL)[0]
  }
  const isCopyOf = (source: Type): boolean => {
    const own = api.propertiesOf(source)
    return own.length === symbols.length && own.map(api.typeOf).every((it) => types.includes(it))
  }
  // What `slice` gives is the array, whether or not the index signature is left.
  const slice = symbols.some(({ name }) => name === 'length') && methodOf('flatMap') && methodOf('slice')
  const source = slice ? checker.getReturnTypeOfSignature(slice) : api.aliasArgumentsOf(type).find(isCopyOf)
  const description = source && describeBuiltIn(source, (it) => it)
  return description ? [[source, description]] : []
}

/** The lists and built-ins that a class or interface extends, however indirectly. */
function builtInBasesOf(
  api: Api,
  type: Type,
  describeBuiltIn: DescribeBuiltIn,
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
    const description = describeBuiltIn(base, swap)
    return description ? [[base, description]] : builtInBasesOf(api, base, describeBuiltIn, swap)
  })
}

/** A property and its type, which is left out where nothing checks it. */
function describeProperty(
  api: Api,
  symbol: TsSymbol,
  type: Type,
  isMapped: boolean,
  isNameOnly: boolean,
): [Property, Type | undefined] {
  const { SymbolFlags, SyntaxKind } = api
  const declarations = api.filesOf(symbol).every(isLibrary) ? [] : api.declarationsOf(symbol)
  // A mapped type's property keeps the declarations of its source, but not what they say.
  const own = isMapped ? [] : declarations
  const has = (kind: number): boolean => own.some((it) => it.modifiers?.some((modifier) => modifier.kind === kind))
  const key = keyOf(api, symbol, declarations[0])
  const isPrivate = 'private' in key || has(SyntaxKind.PrivateKeyword)
  const isGetter = (symbol.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor
  const property: Property = {
    origins: originsOf(api, declarations, type, isNameOnly),
    key,
    optional: (symbol.flags & SymbolFlags.Optional) !== 0,
    readonly: (api.checkFlagsOf(symbol) & READONLY_CHECK_FLAG) !== 0 || has(SyntaxKind.ReadonlyKeyword) || isGetter,
    visibility: isPrivate ? 'private' : has(SyntaxKind.ProtectedKeyword) ? 'protected' : 'public',
    member: memberKindOf(api, symbol, declarations, isMapped),
  }
  const isChecked = property.visibility === 'public' && (isNameOnly || !declarations.some(isUnchecked))
  return [property, isChecked ? type : undefined]
}

function memberKindOf(api: Api, symbol: TsSymbol, declarations: Declaration[], isMapped: boolean): Property['member'] {
  const { ClassDeclaration, ClassExpression, GetAccessor, MethodDeclaration, MethodSignature, SetAccessor } =
    api.SyntaxKind
  const kinds = api.kindsOf(symbol)
  const isMethod = kinds.includes(MethodDeclaration) || kinds.includes(MethodSignature)
  if (!isMethod && !kinds.includes(GetAccessor) && !kinds.includes(SetAccessor)) return 'field'
  const isOfClass = declarations.some(
    ({ parent }) => parent.kind === ClassDeclaration || parent.kind === ClassExpression,
  )
  if (isMapped) return isOfClass || api.filesOf(symbol).some(isLibrary) ? 'mappedMethod' : 'field'
  return isOfClass ? (isMethod ? 'method' : 'accessor') : 'field'
}

/** Only a tag that opens a line of a comment counts here. Any other that bagsakan honours still has its effect there. */
export function isUnchecked(declaration: Declaration): boolean {
  return /\/\*\*(?:(?:(?!\*\/)[^])*?[\r\n])?[ \t*]*@unchecked(?![\w-])/.test(triviaOf(declaration))
}

function keyOf(api: Api, symbol: TsSymbol, declaration: Declaration | undefined): Key {
  const name: Declaration | undefined = declaration?.name
  if (name?.kind === api.SyntaxKind.PrivateIdentifier) return { private: name.getText() }
  const [, description] = /^__@([^@]*)(?:@\d+)?$/.exec(String(symbol.escapedName)) ?? []
  if (description === undefined) return { text: symbol.name }
  if (name?.expression) return { symbol: uniqueSymbolOf(api, api.typeAt(name.expression)) }
  // A key that a mapped type has made has no declaration, and so only the name of its symbol.
  const isWellKnown = typeof Reflect.get(Symbol, description) === 'symbol'
  return { symbol: { name: description, isWellKnown, place: null, owner: null } }
}

export function uniqueSymbolOf(api: Api, type: Type): UniqueSymbol {
  const symbol = api.symbolOf(type)
  const name = symbol?.name ?? ''
  const isWellKnown = symbol !== undefined && api.parentOf(symbol)?.name === 'SymbolConstructor'
  const declaration = symbol && !isWellKnown ? api.declarationsOf(symbol)[0] : undefined
  const owner = declaration?.parent.kind === api.SyntaxKind.ClassDeclaration ? declaration.parent : undefined
  return {
    name,
    isWellKnown,
    place: declaration ? placeOfName(declaration) : null,
    owner: owner ? placeOfName(owner) : null,
  }
}
