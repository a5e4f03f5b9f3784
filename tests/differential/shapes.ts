// Reads a type, as the compiler evaluated it, into what a value must look like.
import ts from 'typescript'
import { hasKeysByOrder, isOptionalByOrder } from './order.ts'
import { BUILT_INS } from './values.ts'

const { TypeFlags: Flag, ElementFlags, SymbolFlags } = ts

export interface Member {
  key: string | symbol
  type: ts.Type
  optional: boolean
}

export interface ObjectShape {
  kind: 'object'
  callable: boolean
  members: Member[]
  indexes: readonly ts.IndexInfo[]
  /** The class that a private or protected member ties it to. */
  nominal?: string | undefined
}

export interface ArrayShape {
  kind: 'array'
  head: ts.Type[]
  /** The least length. */
  required: number
  rest?: ts.Type | undefined
  tail: ts.Type[]
}

/** Parts are compiler types, so recursion unfolds only as far as it is followed. */
export type Shape =
  | { kind: 'anything' | 'never' | 'present' | 'nonPrimitive' | 'template' | 'uniqueSymbol' }
  | { kind: 'typeof'; name: 'string' | 'number' | 'bigint' | 'symbol' | 'function' }
  | { kind: 'literal'; value: unknown; ofEnum?: boolean }
  | { kind: 'builtIn'; name: string; contents: ts.Type[] }
  | { kind: 'union'; parts: ts.Type[] }
  | { kind: 'brand'; parts: ts.Type[] }
  | { kind: 'intersection'; parts: Shape[]; merged?: ObjectShape }
  | { kind: 'unspecified'; why: string }
  | ArrayShape
  | ObjectShape

const PRIMITIVES = [
  [Flag.String, 'string'],
  [Flag.Number, 'number'],
  [Flag.BigInt, 'bigint'],
  [Flag.ESSymbol, 'symbol'],
] as const
const MOST_SHAPES = 500
export const TOO_LARGE = 'too large, or expands without end'
export const BY_ORDER = 'a result that depends on the order of a union'
const SYMBOL_KEYED = unspecified('a unique symbol as a key')

export class Shapes {
  readonly checker: ts.TypeChecker
  readonly #program: ts.Program
  readonly #known = new Map<ts.Type, Shape>()

  constructor(program: ts.Program) {
    this.#program = program
    this.checker = program.getTypeChecker()
  }

  of(type: ts.Type): Shape {
    let shape = this.#known.get(type)
    if (!shape) this.#known.set(type, (shape = this.#read(type)))
    return shape
  }

  /** Why no verdicts are promised for this type, if that is so. */
  whyUnspecified(type: ts.Type): string | undefined {
    const seen = new Set([this.of(type)])
    let why: string | undefined
    for (const shape of seen) {
      if (shape.kind === 'unspecified') why ??= shape.why
      if (seen.size > MOST_SHAPES) return TOO_LARGE
      for (const part of this.#partsOf(shape)) seen.add(part)
    }
    return why
  }

  #partsOf(shape: Shape): Shape[] {
    const read = (types: ts.Type[]) => types.map((type) => this.of(type))
    switch (shape.kind) {
      case 'union':
      case 'brand':
        return read(shape.parts)
      case 'intersection':
        return shape.merged ? [...shape.parts, shape.merged] : shape.parts
      case 'builtIn':
        return read(shape.contents)
      case 'array':
        return read([...shape.head, ...(shape.rest ? [shape.rest] : []), ...shape.tail])
      case 'object':
        return read([...shape.members, ...shape.indexes].map(({ type }) => type))
      default:
        return []
    }
  }

  #read(type: ts.Type): Shape {
    const { checker } = this
    const { flags } = type
    if (flags & Flag.Any && 'intrinsicName' in type && type.intrinsicName === 'error') return unspecified('a silent error')
    if (flags & (Flag.Any | Flag.Unknown)) return { kind: 'anything' }
    if (flags & Flag.Never) return { kind: 'never' }
    if (flags & (Flag.Undefined | Flag.Void)) return { kind: 'literal', value: undefined }
    if (flags & Flag.Null) return { kind: 'literal', value: null }
    if (flags & Flag.BooleanLiteral) return { kind: 'literal', value: checker.typeToString(type) === 'true' }
    if (type.isUnion()) return { kind: 'union', parts: type.types }
    if (type.isLiteral()) {
      const { value } = type
      if (typeof value !== 'object') return { kind: 'literal', value, ofEnum: Boolean(flags & Flag.EnumLiteral) }
      return { kind: 'literal', value: BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) }
    }
    if (flags & (Flag.TemplateLiteral | Flag.StringMapping)) {
      return isPattern(type) ? { kind: 'template' } : unspecified('a brand or a variable inside a template')
    }
    if (flags & Flag.UniqueESSymbol) {
      const declaration = type.symbol.valueDeclaration
      const isPrivate = declaration && ts.isVariableDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
      return isPrivate ? unspecified('a symbol that cannot be imported') : { kind: 'uniqueSymbol' }
    }
    if (flags & Flag.NonPrimitive) return { kind: 'nonPrimitive' }
    // Outside a generic call, `NoInfer<T>` is `T`.
    if (flags & Flag.Substitution) return this.of((type as ts.SubstitutionType).baseType)
    if (type.isIntersection()) return this.#readIntersection(type)
    if (flags & Flag.Object) return this.#readObject(type as ts.ObjectType)
    const primitive = PRIMITIVES.find(([flag]) => flags & flag)
    return primitive ? { kind: 'typeof', name: primitive[1] } : unspecified('left generic')
  }

  #readIntersection(type: ts.IntersectionType): Shape {
    if (this.checker.isTypeAssignableTo(type, this.checker.getNeverType())) return { kind: 'never' }
    const isPrimitive = ({ flags }: ts.Type) => !(flags & (Flag.Object | Flag.NonPrimitive | Flag.Substitution))
    const primitives = type.types.filter(isPrimitive)
    const parts = type.types.filter((part) => !isPrimitive(part)).map((part) => this.of(part))
    if (primitives.some(({ flags }) => flags & Flag.Void)) return unspecified('void in an intersection')
    if (primitives.length > 0) {
      const isBrand = parts.every((part) => part === SYMBOL_KEYED || isRecord(part))
      return isBrand ? { kind: 'brand', parts: primitives } : unspecified('a primitive that is also a list, class or function')
    }
    // Whether such a class needs `instanceof` depends on whether it can be imported.
    if (parts.includes(SYMBOL_KEYED) && parts.some((part) => part.kind === 'object' && part.nominal)) return SYMBOL_KEYED
    if (!parts.every(isRecord)) return { kind: 'intersection', parts }
    const merged = this.#readMembers(type, this.checker.getPropertiesOfType(type))
    return merged.kind === 'object' ? { kind: 'intersection', parts, merged } : merged
  }

  #readObject(type: ts.ObjectType): Shape {
    const { checker } = this
    const args = () => [...checker.getTypeArguments(type as ts.TypeReference)]
    if (checker.isArrayType(type)) return { kind: 'array', head: [], required: 0, rest: args()[0], tail: [] }
    if (checker.isTupleType(type)) {
      const { elementFlags, minLength: required } = (type as ts.TupleTypeReference).target
      const parts = args().slice(0, elementFlags.length)
      const at = elementFlags.findIndex((flags) => flags & ElementFlags.Variable)
      if (at < 0) return { kind: 'array', head: parts, required, tail: [] }
      return { kind: 'array', head: parts.slice(0, at), required, rest: parts[at], tail: parts.slice(at + 1) }
    }
    const symbol = type.getSymbol()
    if (symbol && symbol.flags & SymbolFlags.Interface && this.#isStandard(symbol)) {
      const name = symbol.name.replace(/^Readonly/, '')
      if (name === 'Function') return { kind: 'typeof', name: 'function' }
      if (name === 'ThisType') return { kind: 'present' }
      if (name === 'Map' || name === 'Set') return { kind: 'builtIn', name, contents: args().slice(0, name === 'Map' ? 2 : 1) }
      return BUILT_INS.has(name)
        ? { kind: 'builtIn', name, contents: [] }
        : unspecified('a structural type of the standard library')
    }
    if (this.#extendsHostClass(type)) return unspecified('a built-in of the host, or what extends a built-in')
    const properties = checker.getPropertiesOfType(type)
    if (hasKeysByOrder(type)) return unspecified(BY_ORDER)
    if (type.objectFlags & ts.ObjectFlags.Mapped && properties.some((it) => it.name === 'valueOf' && this.#isOfPrimitive(it))) {
      return unspecified('a mapped type over a branded primitive')
    }
    // Whatever has all of an array's members is checked as an array: an interface that extends one, or a mapped copy.
    if (checker.isArrayLikeType(type)) {
      const isNever = (property: ts.Symbol) => checker.getTypeOfSymbol(property).flags & Flag.Never
      const own = this.#readMembers(
        type,
        properties.filter((property) => !this.#isStandard(property) || !isOfArrays(property) || isNever(property)),
        [],
      )
      return {
        kind: 'intersection',
        parts: [{ kind: 'array', head: [], required: 0, rest: this.#itemOf(type), tail: [] }, own],
      }
    }
    if (type.objectFlags & ts.ObjectFlags.Mapped && properties.length > 0 && properties.every((it) => this.#isStandard(it))) {
      // `Readonly<Set<T>>` is checked as the built-in that it copies.
      const source = type.aliasTypeArguments?.find((it) => (it.getSymbol()?.flags ?? 0) & SymbolFlags.Interface) ?? this.#builtInUnder(properties) ?? type
      const shape = source === type ? undefined : this.of(source)
      // Plain objects with some of its fields fit too, as with `Partial<URL>`.
      const isPlainToo = properties.every((it) => it.flags & SymbolFlags.Optional) && !/^(Date|Map|Set)$/.test(shape?.kind === 'builtIn' ? shape.name : '')
      const isWhole = source.getProperties().length === properties.length
      if (shape?.kind === 'builtIn' && isWhole && !isPlainToo && checker.isTypeAssignableTo(source, type)) return shape
      if (shape?.kind === 'builtIn' && checker.isTypeAssignableTo(type, source)) {
        // An instance may lack what `Required` asks for, such as an error's `cause`.
        const added = properties.filter((it) => ~it.flags & (source.getProperty(it.name)?.flags ?? 0) & SymbolFlags.Optional)
        return added.length > 0 ? { kind: 'intersection', parts: [shape, this.#readMembers(type, added, [])] } : shape
      }
    }
    return this.#readMembers(type, properties)
  }

  #isOfPrimitive(property: ts.Symbol): boolean {
    const owners = (property.declarations ?? []).map(({ parent }) => (parent as ts.InterfaceDeclaration).name?.text)
    return this.#isStandard(property) && owners.some((it) => /^(String|Number|Boolean|BigInt|Symbol)$/.test(it))
  }

  /** The built-in whose members these are. A conditional type keeps no alias that would tell. */
  #builtInUnder(properties: ts.Symbol[]): ts.Type | undefined {
    const typeOf = (symbol: ts.Symbol | undefined): ts.Type | undefined => symbol && this.checker.getTypeOfSymbol(symbol)
    const lastParameter = (of: ts.Type | undefined, at: number): ts.Type | undefined =>
      typeOf(of?.getCallSignatures()[0]?.parameters.at(at))
    // The callback of `forEach` is handed the collection, with its arguments.
    const collection = lastParameter(lastParameter(typeOf(properties.find(({ name }) => name === 'forEach')), 0), -1)
    const owners = properties.map((it) => it.declarations?.[0]?.parent).flatMap((it) => (it ? this.checker.getTypeAtLocation(it) : []))
    return [...(collection ? [collection] : []), ...owners].find((it) => it.getProperties().length === properties.length)
  }

  /** Such a type goes by `instanceof`, and no sample can be made of it. */
  #extendsHostClass(type: ts.Type): boolean {
    const declared = type.getSymbol() && this.checker.getDeclaredTypeOfSymbol(type.symbol)
    if (!declared?.isClassOrInterface() || this.checker.isArrayLikeType(type)) return false
    const { name } = type.symbol
    const isGlobal = this.checker.resolveName(name, undefined, SymbolFlags.Type, false) === type.symbol
    if (isGlobal && typeof Reflect.get(globalThis, name) === 'function') return true
    return this.checker.getBaseTypes(declared).some((base) => this.#extendsHostClass(base))
  }

  /** The items of what has an array's members. Without an index signature, its methods tell. */
  #itemOf(type: ts.Type): ts.Type {
    const search = type.getProperty('indexOf')
    const sought = search && this.checker.getTypeOfSymbol(search).getCallSignatures()[0]?.parameters[0]
    return type.getNumberIndexType() ?? (sought ? this.checker.getTypeOfSymbol(sought) : this.checker.getUnknownType())
  }

  #isStandard({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((declaration) => this.#program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
  }

  #readMembers(type: ts.Type, properties: ts.Symbol[], indexes = this.checker.getIndexInfosOfType(type)): Shape {
    const members: Member[] = []
    let nominal: string | undefined
    for (const property of properties) {
      if (property.flags & SymbolFlags.Prototype) return unspecified('the static side of a class')
      if (isHidden(property)) {
        if (!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class)) return unspecified('a private member outside its class')
        nominal = type.symbol.name
        continue
      }
      if (isOptionalByOrder(property, this.checker)) return unspecified(BY_ORDER)
      const key = keyOf(property)
      if (key === undefined) return SYMBOL_KEYED
      members.push({
        key,
        type: this.checker.getTypeOfSymbol(property),
        optional: Boolean(property.flags & SymbolFlags.Optional),
      })
    }
    const isBranded = (keyType: ts.Type) => keyType.isIntersection() && !keyType.types.every(isPattern)
    if (indexes.some(({ keyType }) => isBranded(keyType) || (keyType.flags & Flag.StringLike && !isPattern(keyType)))) {
      return unspecified('a brand as an index')
    }
    const callable = type.getCallSignatures().length + type.getConstructSignatures().length > 0
    if (!callable && !nominal && members.length + indexes.length === 0) return { kind: 'present' }
    return { kind: 'object', callable, members, indexes, nominal }
  }
}

function unspecified(why: string): Shape {
  return { kind: 'unspecified', why }
}

/** Whether a plain object could satisfy it. */
function isRecord(shape: Shape): boolean {
  return shape.kind === 'present' || (shape.kind === 'object' && !shape.callable && !shape.nominal)
}

/** Whether a string type is made of plain placeholders only. */
function isPattern(type: ts.Type): boolean {
  if (type.flags & Flag.TemplateLiteral) return (type as ts.TemplateLiteralType).types.every(isPattern)
  if (type.flags & Flag.StringMapping) return isPattern((type as ts.StringMappingType).type)
  if (type.isIntersection()) return type.types.every(isPattern)
  return Boolean(type.flags & (Flag.String | Flag.Number | Flag.BigInt | Flag.Any))
}

function isOfArrays(property: ts.Symbol): boolean {
  const key = keyOf(property)
  return key === undefined || key in Array.prototype
}

function isHidden({ valueDeclaration, name }: ts.Symbol): boolean {
  if (!valueDeclaration) return false
  return (
    name.startsWith('#') ||
    Boolean(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)
  )
}

/** The run-time key, unless it is a symbol that only the sources know. */
function keyOf({ escapedName, name }: ts.Symbol): string | symbol | undefined {
  const symbolName = /^__@(\w+)@/.exec(escapedName as string)?.[1]
  if (symbolName === undefined) return name
  const wellKnown: unknown = Reflect.get(Symbol, symbolName)
  return typeof wellKnown === 'symbol' ? wellKnown : undefined
}
