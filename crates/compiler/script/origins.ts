// Traces a property to its declarations, since the checker's types have lost their comments and most aliases.
import { type Api, type Declaration, isLibrary, type Node, type TsSymbol, type Type } from './api.js'
import { objectFlagsOf } from './built-ins.js'
import { comparePlaces, offsetIn, placeOf, placeOfName, triviaOf } from './places.js'
import type { Origin } from './protocol.js'

/** How many variables a value is followed through, as in `const { email } = user; return { email }`. */
const MAX_HOPS = 4

/** `type` is that of the property. */
export function originsOf(api: Api, declarations: Declaration[], type: Type, isNameOnly: boolean): Origin[] {
  // The standard library has no tags, and its places move from one version to the next.
  const own = declarations.filter((it) => !isLibrary(it.getSourceFile().fileName))
  const traced = own.map((it) => (isNameOnly ? [originOf(it, undefined, true)] : trace(api, it, type, MAX_HOPS)))
  return traced.toSorted(([one], [other]) => (one && other ? comparePlaces(one.place, other.place) : 0)).flat()
}

export function originOf(declaration: Declaration, annotation: Node | undefined, isNameOnly: boolean): Origin {
  const file = declaration.getSourceFile()
  // The comment on a variable stands before `const`.
  const list: Node & { declarations?: readonly Node[] } = declaration.parent
  const commented = list.declarations?.[0] === declaration ? list.parent : declaration
  return {
    place: placeOfName(declaration),
    trivia: [offsetIn(file, commented.pos), offsetIn(file, commented.getStart(file))],
    annotation: annotation ? placeOf(annotation).offset : null,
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
  const origin = originOf(declaration, annotation, false)
  const source = annotation || hops === 0 ? undefined : sourceOf(api, declaration)
  if (!source) return [origin]
  const target = source.flags & api.SymbolFlags.Alias ? api.aliasedBy(source) : source
  const isValue =
    target.flags & (api.SymbolFlags.Variable | api.SymbolFlags.Property) && !api.filesOf(target).some(isLibrary)
  const further = isValue ? api.declarationsOf(target)[0] : undefined
  return further ? [origin, ...trace(api, further, type, hops - 1)] : [origin]
}

/** The types that an expression is told to have, as in `value as Email` and `column().of<Email>().notNull()`. */
function writtenTypesIn(api: Api, expression: Declaration | undefined): Node[] {
  const { AsExpression, CallExpression, NonNullExpression, ParenthesizedExpression, PropertyAccessExpression } =
    api.SyntaxKind
  const chained = [AsExpression, CallExpression, NonNullExpression, ParenthesizedExpression, PropertyAccessExpression]
  const found: Node[] = []
  for (let node = expression; node && chained.includes(node.kind); node = node.expression) {
    found.push(...(node.type ? [node.type] : (node.typeArguments ?? [])))
  }
  return found.filter((node) => node.getText() !== 'const')
}

/** The variable, parameter or property that a declaration takes its value from. */
function sourceOf(api: Api, declaration: Declaration): TsSymbol | undefined {
  const { SyntaxKind, checker } = api
  if (declaration.kind === SyntaxKind.ShorthandPropertyAssignment) {
    return api.shorthandValueOf(declaration)
  }
  if (declaration.kind === SyntaxKind.BindingElement) {
    const key = (declaration as Declaration & { propertyName?: Node }).propertyName ?? declaration.name
    const isNamed = key?.kind === SyntaxKind.Identifier && declaration.parent.kind === SyntaxKind.ObjectBindingPattern
    return isNamed ? checker.getPropertyOfType(api.typeAt(declaration.parent), key.getText()) : undefined
  }
  const value: Declaration | undefined = declaration.initializer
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
