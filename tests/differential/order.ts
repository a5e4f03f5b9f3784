// Finds results that depend on the order of a union's members. The compiler sorts those by when it first met each type,
// anywhere in the program, so an unrelated file can change such a result.
import ts from 'typescript'

const { TypeFlags: Flag } = ts

interface MappedType extends ts.ObjectType {
  declaration: ts.MappedTypeNode
  modifiersType?: ts.Type
}

interface MappedProperty extends ts.Symbol {
  links?: { mappedType?: MappedType; keyType?: ts.Type }
}

function isMapped(type: ts.Type): type is MappedType {
  return Boolean(type.flags & Flag.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)
}

/** The `T` of `[K in keyof T]`. The type's members must have been asked for. */
function sourceOf(type: MappedType): ts.Type | undefined {
  const { constraint } = type.declaration.typeParameter
  const isKeyof = constraint && ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword
  return isKeyof ? type.modifiersType : undefined
}

/** Whether a type lists its keys as some union does. */
function isListedByUnion(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.some(isListedByUnion)
  if (!isMapped(type)) return false
  const source = sourceOf(type)
  return !source || isListedByUnion(source)
}

/** Several keys renamed to one: the first of them says whether it is optional. */
export function isOptionalByOrder(property: MappedProperty, checker: ts.TypeChecker): boolean {
  const { mappedType, keyType } = property.links ?? {}
  const source = mappedType?.modifiersType
  if (!source || !keyType?.isUnion() || mappedType.declaration.questionToken || !isListedByUnion(mappedType)) return false
  const originals = keyType.types.map((key) => (key.isLiteral() ? checker.getPropertyOfType(source, `${key.value}`) : undefined))
  return new Set(originals.map((it) => (it?.flags ?? 0) & ts.SymbolFlags.Optional)).size > 1
}

/** Whether it is a primitive that the compiler makes before any other type. */
function isMadeFirst(type: ts.Type): boolean {
  return Boolean(type.flags & (Flag.Number | Flag.BigInt | Flag.BooleanLiteral | Flag.ESSymbol)) || (type.isNumberLiteral() && type.value === 0)
}

/** `[K in keyof ({ a: 1 } | 1)]` has the key `toString` only if the literal comes first. `number` always would. */
export function hasKeysByOrder(type: ts.Type): boolean {
  const source = isMapped(type) ? sourceOf(type) : undefined
  if (!source?.isUnion()) return source !== undefined && hasKeysByOrder(source)
  const isObject = (member: ts.Type): boolean => (member.isIntersection() ? member.types.every(isObject) : Boolean(member.flags & Flag.Object))
  const isLate = (member: ts.Type) => !isObject(member) && Boolean(member.flags & (Flag.Literal | Flag.TemplateLiteral | Flag.StringMapping | Flag.Intersection))
  return source.types.some(isLate) && source.types.some(isObject) && !source.types.some(isMadeFirst)
}
