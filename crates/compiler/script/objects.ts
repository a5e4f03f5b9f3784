// The members of object types.
import { type Api, CALL_SIGNATURES, CONSTRUCT_SIGNATURES, isLibrary, READONLY_CHECK_FLAG } from './api.js'
import type { Declaration, Description, TsSymbol, Type } from './api.js'
import { builtInBasesOf, copiedBuiltIn, describeBuiltIn, filesOfMember, isReference } from './built-ins.js'
import { isVouchedBy, listKindOf, namedSymbolOf, objectFlagsOf } from './built-ins.js'
import { isUnchecked, originsOf, takesOnlyNames } from './origins.js'
import { compareTexts, placeOfName } from './places.js'
import type { Key, Property, UniqueSymbol } from './protocol.js'

export function describeObject(api: Api, type: Type): Description {
  const { ObjectFlags, SymbolFlags, checker } = api
  const isMapped = (objectFlagsOf(type) & ObjectFlags.Mapped) !== 0
  const all = api.propertiesOf(type)
  const bases = isMapped ? copiedBuiltIn(api, type, all) : builtInBasesOf(api, type)
  const isList = bases.some(([base]) => listKindOf(api, base))
  const inherited = new Map(bases.flatMap(([base]) => api.propertiesOf(base)).map((it) => [it.name, it]))
  const isInherited = (symbol: TsSymbol): boolean => {
    const known = inherited.get(symbol.name)
    // A mapped type may have kept the `length` of a tuple, which says more than that of an array.
    if (known && isMapped && symbol.name === 'length' && api.typeOf(symbol) !== api.typeOf(known)) return false
    if (known && isMapped && !isList && !isVouchedBy(api, known, symbol)) return false
    return known !== undefined && api.filesOf(known)[0] === filesOfMember(api, symbol)[0]
  }
  const symbols = all.filter((it) => !(it.flags & SymbolFlags.Prototype) && !isInherited(it))
  const isNameOnly = takesOnlyNames(api, type)
  api.prefetch('typeOf', symbols)
  const members = symbols.map((it) => describeProperty(api, it, api.typeOf(it), isMapped, isNameOnly))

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
      isCallable: maySign && checker.getSignaturesOfType(type, CALL_SIGNATURES).length > 0,
      isConstructor: maySign && checker.getSignaturesOfType(type, CONSTRUCT_SIGNATURES).length > 0,
      isClassInstance: ((namedSymbolOf(api, type)?.flags ?? 0) & SymbolFlags.Class) !== 0,
    },
    parts: [
      ...members.map(([, value]) => value),
      ...indexes.flatMap(({ keyType, valueType }) => [keyType, valueType]),
      ...bases.map(([, description]) => description),
    ],
  }
}

/**
 * In an intersection, the `this` of each part is also the whole. The properties that this changes make one more part.
 */
export function describeIntersection(api: Api, type: Type): Description {
  const parts = api.partsOf(type)
  const named = parts.filter((it) => isReference(api, it) && namedSymbolOf(api, it) && !describeBuiltIn(api, it))
  const isField = (symbol: TsSymbol): boolean => !(symbol.flags & api.SymbolFlags.Method)
  const fields = named.flatMap((it) => api.propertiesOf(it)).filter(isField)
  if (fields.length === 0) return { form: { kind: 'intersection' }, parts }
  const names = parts.flatMap((it) => api.propertiesOf(it)).map(({ name }) => name)
  const own = new Map(fields.map((it) => [it.name, it]))
  const alone = api
    .propertiesOf(type)
    .filter(({ name }) => own.has(name) && names.indexOf(name) === names.lastIndexOf(name))
  api.prefetch('typeOf', [...alone, ...fields])
  const members = alone
    .filter((it) => api.typeOf(it) !== api.typeOf(own.get(it.name) ?? it))
    .map((it) => describeProperty(api, it, api.typeOf(it), false, false))
    .filter(([{ visibility }]) => visibility === 'public')
  const properties = members.map(([property]) => property)
  const whole: Description = {
    form: { kind: 'object', properties, indexes: [], isCallable: false, isConstructor: false, isClassInstance: false },
    parts: members.map(([, value]) => value),
  }
  return { form: { kind: 'intersection' }, parts: members.length > 0 ? [...parts, whole] : parts }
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
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0
  // Widening gives `{ a: 1 }` a `b?: undefined` for its sibling's key, with the declaration of whichever `b` came first.
  const isFiller =
    optional &&
    (type.flags & api.TypeFlags.Undefined) !== 0 &&
    !api.kindsOf(symbol).includes(SyntaxKind.PropertySignature)
  const declarations = isFiller || api.filesOf(symbol).every(isLibrary) ? [] : api.declarationsOf(symbol)
  // A mapped type's property keeps the declarations of its source, but not what they say.
  const own = isMapped ? [] : declarations
  const has = (kind: number): boolean => own.some((it) => it.modifiers?.some((modifier) => modifier.kind === kind))
  const key = keyOf(api, symbol, declarations[0])
  const isPrivate = 'private' in key || has(SyntaxKind.PrivateKeyword)
  const isGetter = (symbol.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor
  const property: Property = {
    origins: originsOf(api, declarations, type, isNameOnly),
    key,
    optional,
    readonly:
      !isFiller &&
      ((api.checkFlagsOf(symbol) & READONLY_CHECK_FLAG) !== 0 || has(SyntaxKind.ReadonlyKeyword) || isGetter),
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
