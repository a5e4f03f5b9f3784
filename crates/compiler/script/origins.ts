// Traces a property to its declarations, since the checker's types have lost their comments and most aliases.
import type ts from 'typescript'
import { type Api, type Declaration, isLibrary, type Node, type TsSymbol, type Type } from './api.js'
import { objectFlagsOf } from './built-ins.js'
import { comparePlaces, offsetIn, placeOf, placeOfName, triviaOf } from './places.js'
import type { Origin } from './protocol.js'

/** How many variables a value is followed through, as in `const { email } = user; return { email }`. */
const MAX_HOPS = 4

/** `type` is that of the property. */
export function originsOf(api: Api, declarations: Declaration[], type: Type, isNameOnly: boolean): Origin[] {
  // The standard library has no tags, and its places move from one version to the next.
  const own = declarations.filter((it) => it.parent && !isLibrary(it.getSourceFile().fileName))
  const traced = own.map((it) => (isNameOnly ? [originOf(it, undefined, true)] : trace(api, it, type, MAX_HOPS)))
  return traced.toSorted(([one], [other]) => (one && other ? comparePlaces(one.place, other.place) : 0)).flat()
}

export function originOf(declaration: Declaration, annotation: Node | undefined, isNameOnly: boolean): Origin {
  const file = declaration.getSourceFile()
  // The comment on a variable stands before `const`.
  const list: Node & { declarations?: readonly Node[] } = declaration.parent
  const commented = list.declarations?.[0] === declaration ? list.parent : declaration
  // TypeScript 7 alone takes a JSDoc type for an annotation.
  const isWritten = annotation !== undefined && /\.[cm]?tsx?$/.test(file.fileName)
  return {
    place: placeOfName(declaration),
    trivia: [offsetIn(file, commented.pos), offsetIn(file, commented.getStart(file))],
    annotation: isWritten ? [placeOf(annotation).offset, offsetIn(file, annotation.end)] : null,
    isNameOnly,
  }
}

/** A declaration, then those that its value is taken from unchanged. */
function trace(api: Api, declaration: Declaration, type: Type, hops: number): Origin[] {
  const { SyntaxKind } = api
  if (declaration.kind === SyntaxKind.MethodDeclaration || declaration.kind === SyntaxKind.MethodSignature) {
    return [originOf(declaration, undefined, false)]
  }
  const isIt = (node: Node): boolean => isSameType(api, api.typeAt(node), type)
  const annotation = declaration.type ?? writtenTypesIn(api, declaration.initializer).find(isIt)
  const local = annotation && localTypeNamedBy(api, annotation)
  if (local) {
    // bagsakan knows no such name, or knows another type by it.
    const isAlias = local.kind === SyntaxKind.TypeAliasDeclaration && hops > 0
    return [originOf(declaration, undefined, false), ...(isAlias ? trace(api, local, type, hops - 1) : [])]
  }
  const origin = originOf(declaration, annotation, false)
  const source = hops === 0 ? undefined : annotation ? indexedBy(api, annotation) : sourceOf(api, declaration)
  if (!source) return [origin]
  const target = source.flags & api.SymbolFlags.Alias ? api.aliasedBy(source) : source
  const isValue =
    target.flags & (api.SymbolFlags.Variable | api.SymbolFlags.Property) && !api.filesOf(target).some(isLibrary)
  const further = isValue ? api.declarationsOf(target)[0] : undefined
  // A JSON module is declared by its whole file.
  return further?.name ? [origin, ...trace(api, further, type, hops - 1)] : [origin]
}

/** The declaration of a type that is named, if that stands in the body of a function. */
function localTypeNamedBy(api: Api, annotation: Node): Declaration | undefined {
  const { Block, TypeReference } = api.SyntaxKind
  let outer: Node | undefined = annotation.kind === TypeReference ? annotation : undefined
  while (outer && outer.kind !== Block) outer = outer.parent
  const symbol = outer && api.symbolAt((annotation as ts.TypeReferenceNode).typeName)
  const isType = symbol && symbol.flags & (api.SymbolFlags.TypeAlias | api.SymbolFlags.Interface)
  return isType ? api.declarationsOf(symbol).find((it) => it.parent.kind === Block) : undefined
}

/** The types that an expression is told to have, as in `value as Email` and `column().of<Email>().notNull()`. */
function writtenTypesIn(api: Api, expression: Declaration | undefined): Node[] {
  const { CallExpression, PropertyAccessExpression } = api.SyntaxKind
  const chained = [CallExpression, PropertyAccessExpression, ...assertionsOf(api), ...wrappersOf(api)]
  const found: Node[] = []
  for (let node = expression; node && chained.includes(node.kind); node = node.expression) {
    if (!wrappersOf(api).includes(node.kind)) found.push(...(node.type ? [node.type] : (node.typeArguments ?? [])))
  }
  return found.filter((node) => node.getText() !== 'const')
}

function assertionsOf({ SyntaxKind }: Api): number[] {
  return [SyntaxKind.AsExpression, SyntaxKind.TypeAssertionExpression]
}

/** The expressions that leave a value as it is. */
function wrappersOf({ SyntaxKind }: Api): number[] {
  return [SyntaxKind.NonNullExpression, SyntaxKind.ParenthesizedExpression, SyntaxKind.SatisfiesExpression]
}

/** For `User['name']`, the text `name`; and an empty one where the key is no literal. */
export function indexedKeyOf(access: Node): string {
  const { literal } = (access as ts.IndexedAccessTypeNode).indexType as Partial<ts.LiteralTypeNode>
  return (literal as Partial<ts.StringLiteral> | undefined)?.text ?? ''
}

/** The property that a type such as `User['name']` stands for. */
function indexedBy(api: Api, annotation: Node): TsSymbol | undefined {
  if (annotation.kind !== api.SyntaxKind.IndexedAccessType) return undefined
  const object = api.typeAt((annotation as ts.IndexedAccessTypeNode).objectType)
  return api.checker.getPropertyOfType(object, indexedKeyOf(annotation))
}

/** Whether a variable may come to hold another value than the one that it is declared with. */
function mayChange({ SyntaxKind }: Api, declaration: Declaration): boolean {
  if (declaration.kind === SyntaxKind.Parameter) return true
  if (declaration.kind === SyntaxKind.BindingElement && declaration.initializer) return true
  let outer: Node = declaration
  while (outer.kind === SyntaxKind.BindingElement) outer = outer.parent.parent
  return outer.kind === SyntaxKind.VariableDeclaration && !outer.parent.getText().startsWith('const')
}

/** The variable, parameter or property that a declaration takes its value from. */
function sourceOf(api: Api, declaration: Declaration): TsSymbol | undefined {
  const { SyntaxKind, checker } = api
  if (mayChange(api, declaration)) return undefined
  if (declaration.kind === SyntaxKind.ShorthandPropertyAssignment) {
    return api.shorthandValueOf(declaration)
  }
  if (declaration.kind === SyntaxKind.BindingElement) {
    const key = (declaration as Declaration & { propertyName?: Node }).propertyName ?? declaration.name
    const isNamed = key?.kind === SyntaxKind.Identifier && declaration.parent.kind === SyntaxKind.ObjectBindingPattern
    return isNamed ? checker.getPropertyOfType(api.typeAt(declaration.parent), key.getText()) : undefined
  }
  let value: Declaration | undefined = declaration.initializer
  while (value && wrappersOf(api).includes(value.kind)) value = value.expression
  const name = value?.kind === SyntaxKind.PropertyAccessExpression ? value.name : value
  return name?.kind === SyntaxKind.Identifier ? api.symbolAt(name) : undefined
}

/** Whether two types are one, apart from `null` and `undefined`. */
function isSameType(api: Api, one: Type, other: Type): boolean {
  if (one === other) return true
  const { Null, Undefined, Union } = api.TypeFlags
  const present = (type: Type): Type[] =>
    (type.flags & Union ? api.partsOf(type) : [type]).filter((it) => !(it.flags & (Null | Undefined)))
  const [ones, others] = [present(one), present(other)]
  return ones.length === others.length && ones.every((it) => others.includes(it))
}

/** Whether a type is a mapped one whose values owe nothing to its keys, such as `{ [K in keyof T]?: string }`. */
export function takesOnlyNames(api: Api, type: Type): boolean {
  const symbol = objectFlagsOf(type) & api.ObjectFlags.Mapped ? api.symbolOf(type) : undefined
  const mapped: (Declaration & { typeParameter?: Declaration }) | undefined = symbol && api.declarationsOf(symbol)[0]
  const key = mapped?.typeParameter?.name?.getText()
  const mentionsKey = (node: Node): boolean | undefined =>
    node.kind === api.SyntaxKind.Identifier ? node.getText() === key : node.forEachChild(mentionsKey)
  return mapped !== undefined && !(mapped.type && mentionsKey(mapped.type))
}

/** Whether `@unchecked` opens a line of its comment, so that its type need not be walked, nor compile. */
export function isUnchecked(declaration: Declaration): boolean {
  return /\/\*\*(?:(?:(?!\*\/)[^])*?[\r\n])?[ \t*]*@unchecked(?![\w-])/.test(triviaOf(declaration))
}
