// Tells what one of the checker's types is, and which types it is made of.
import type ts from 'typescript'
import { type Api, type Description, isLibrary, type TsSymbol, type Type } from './api.js'
import { describeBuiltIn, namedSymbolOf, typeArgumentsOf } from './built-ins.js'
import { describeIntersection, describeObject, uniqueSymbolOf } from './objects.js'
import { comparePlaces, placeOfName } from './places.js'
import type { Form, GraphNode, Keyword } from './protocol.js'

/** The fields that some kinds of type have. */
type Details = Type & {
  intrinsicName?: string
  value?: string | number | boolean | bigint | ts.PseudoBigInt
  texts?: string[]
}

const KEYWORDS: [keyof typeof ts.TypeFlags, Keyword][] = [
  ['Any', 'any'],
  ['Unknown', 'unknown'],
  ['Never', 'never'],
  ['Void', 'void'],
  ['Null', 'null'],
  ['String', 'string'],
  ['Number', 'number'],
  ['BigInt', 'bigint'],
  ['ESSymbol', 'symbol'],
  ['NonPrimitive', 'object'],
]

const leaf = (form: Form): Description => ({ form, parts: [] })

/** Whether a type is the `any` that the checker makes of an error. */
export function isError({ TypeFlags }: Api, { flags, intrinsicName }: Details): boolean {
  return (flags & TypeFlags.Any) !== 0 && (intrinsicName === 'error' || intrinsicName === 'unresolved')
}

export function describe(api: Api, type: Details): Description {
  const { TypeFlags } = api
  const is = (flags: number): boolean => (type.flags & flags) !== 0
  if (isError(api, type)) return leaf({ kind: 'error' })
  // Under `exactOptionalPropertyTypes`, an optional property has an `undefined` of its own.
  if (is(TypeFlags.Undefined)) {
    return leaf({ kind: 'keyword', name: type === api.undefinedType ? 'undefined' : 'missing' })
  }
  const keyword = KEYWORDS.find(([flag]) => is(TypeFlags[flag]))
  if (keyword) return leaf({ kind: 'keyword', name: keyword[1] })
  if (is(TypeFlags.Union)) return { form: { kind: 'union' }, parts: api.partsOf(type) }
  if (is(TypeFlags.Intersection)) return describeIntersection(api, type)
  if (is(TypeFlags.EnumLiteral | TypeFlags.Enum)) return describeEnumMember(api, type)
  // TypeScript 7 sends half of a surrogate pair as U+FFFD, but still prints it as it was written.
  if (String(type.value).includes('\ufffd') && /\\uD[89A-F]/i.test(api.checker.typeToString(type))) {
    return leaf({ kind: 'illFormedText' })
  }
  if (is(TypeFlags.Literal)) return leaf(literalOf(api, type))
  if (is(TypeFlags.UniqueESSymbol)) return leaf({ kind: 'uniqueSymbol', symbol: uniqueSymbolOf(api, type) })
  if (is(TypeFlags.TemplateLiteral)) {
    return { form: { kind: 'template', texts: type.texts ?? [] }, parts: api.partsOf(type) }
  }
  if (is(TypeFlags.StringMapping)) {
    return { form: { kind: 'stringMapping', name: api.symbolOf(type)?.name ?? '' }, parts: [api.targetOf(type)] }
  }
  if (is(TypeFlags.Substitution)) return describe(api, api.targetOf(type))
  if (!is(TypeFlags.Object)) return leaf({ kind: 'generic' })
  return describeBuiltIn(api, type) ?? describeObject(api, type)
}

function literalOf({ TypeFlags }: Api, { flags, value, intrinsicName }: Details): Form {
  if (flags & TypeFlags.BooleanLiteral) return { kind: 'boolean', value: value === true || intrinsicName === 'true' }
  if (flags & TypeFlags.StringLiteral) return { kind: 'string', value: String(value ?? '') }
  if (flags & TypeFlags.NumberLiteral) return { kind: 'number', value: String(value ?? 0) }
  const digits = typeof value === 'object' ? `${value.negative ? '-' : ''}${value.base10Value}` : String(value ?? 0)
  return { kind: 'bigint', value: digits }
}

/** Its one part is its value, unless that is computed at run time. */
function describeEnumMember(api: Api, type: Details): Description {
  const symbol = api.symbolOf(type)
  const member = symbol && api.declarationsOf(symbol).find((it) => it.kind === api.SyntaxKind.EnumMember)
  if (!member) return leaf({ kind: 'keyword', name: 'number' })
  const form: Form = {
    kind: 'enumMember',
    place: placeOfName(member),
    owner: placeOfName(member.parent),
    name: symbol.name,
  }
  return { form, parts: type.flags & api.TypeFlags.Literal ? [leaf(literalOf(api, type))] : [] }
}

/** The interface or class that a type is an instance of, or else the alias that it was declared by. */
export function declarationOf(api: Api, type: Type, { kind }: Form): GraphNode['declared'] {
  const { SymbolFlags } = api
  const placed = (symbol: TsSymbol, isGeneric: boolean): GraphNode['declared'] => {
    const meanings = [api.SyntaxKind.VariableDeclaration, api.SyntaxKind.ModuleDeclaration]
    const declarations = api.declarationsOf(symbol).filter((it) => !meanings.includes(it.kind))
    const [place] = declarations.map(placeOfName).toSorted(comparePlaces)
    return place ? { place, isGeneric } : null
  }
  const symbol = kind === 'object' ? namedSymbolOf(api, type) : undefined
  if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) {
    return placed(symbol, typeArgumentsOf(api, type).length > 0)
  }
  // Which generic alias a type is said to come from differs between versions.
  const alias = ['object', 'union', 'intersection'].includes(kind) ? api.aliasOf(type) : undefined
  return alias && !alias.isGeneric && !api.filesOf(alias.symbol).some(isLibrary) ? placed(alias.symbol, false) : null
}
