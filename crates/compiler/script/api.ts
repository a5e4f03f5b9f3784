// What the walk needs of a compiler. TypeScript 5 and 6 run in this process and 7 in another, with APIs that are
// much alike; classic-api.ts and native-api.ts make up for the differences.
import type ts from 'typescript'
import type { Form, Request } from './protocol.js'

export type Type = ts.Type
export type TsSymbol = ts.Symbol
export type Node = ts.Node

/** A node, with those of its children that are read by name. */
export type Declaration = Node &
  Partial<Record<'name' | 'type' | 'initializer' | 'expression' | 'moduleSpecifier' | 'right', Node>> &
  Partial<Record<'modifiers' | 'typeArguments' | 'typeParameters' | 'properties', readonly Node[]>>

/** Their numbers differ from one version to the next. */
export type Enums = Pick<typeof ts, 'ElementFlags' | 'ObjectFlags' | 'SymbolFlags' | 'SyntaxKind' | 'TypeFlags'>

/** What can be looked up about one thing. A compiler in another process does many at once much quicker than one by one. */
export interface Lookups {
  symbolAt(node: Node): TsSymbol | undefined
  /** The variable that `{ name }` takes its value from. */
  shorthandValueOf(node: Node): TsSymbol | undefined
  /** What an import leads to in the end. */
  aliasedBy(alias: TsSymbol): TsSymbol
  typeAt(node: Node): Type
  typeOf(symbol: TsSymbol): Type
  declaredTypeOf(symbol: TsSymbol): Type
  propertiesOf(type: Type): readonly TsSymbol[]
  indexesOf(type: Type): readonly IndexSignature[]
  /** Of a type reference. They may end in a `this` type. */
  argumentsOf(type: Type): readonly Type[]
  /** The members of a union or intersection, or the holes of a template. */
  partsOf(type: Type): readonly Type[]
}

/** The methods that every version has in the same form. */
export type SharedChecker = Pick<
  ts.TypeChecker,
  | 'getBaseTypes'
  | 'getImmediateAliasedSymbol'
  | 'getPropertyOfType'
  | 'getReturnTypeOfSignature'
  | 'getSignaturesOfType'
  | 'isTypeAssignableTo'
  | 'typeToString'
>

export interface IndexSignature {
  keyType: Type
  valueType: Type
  isReadonly: boolean
}

/** What one type is, and which types it is made of. */
export interface Description {
  form: Form
  /** `undefined` stands for a type that is not to be looked at, and is `unknown`. */
  parts: readonly (Type | Description | undefined)[]
}

export interface Diagnostic {
  start: number
  end: number
  code: number
  message: string
}

/** One version of a program. */
export interface Api extends Enums, Lookups {
  checker: SharedChecker
  fileNames(): readonly string[]
  /** The paths that it has tried while resolving imports. */
  probes: ReadonlySet<string>
  sourceFile(path: string): ts.SourceFile | undefined
  /** The errors in a file. */
  diagnosticsOf(file: ts.SourceFile): Diagnostic[]

  /** Says that these will be looked up soon. It changes nothing but the time. */
  prefetch<Name extends keyof Lookups>(lookup: Name, subjects: readonly Parameters<Lookups[Name]>[0][]): void

  undefinedType: Type
  /** What a name means as a type in the global scope. */
  globalNamed(name: string): TsSymbol | undefined
  declarationsOf(symbol: TsSymbol): Declaration[]
  /** The files of its declarations, which costs less than the declarations themselves. */
  filesOf(symbol: TsSymbol): string[]
  /** The same, for their kinds of syntax. */
  kindsOf(symbol: TsSymbol): number[]
  parentOf(symbol: TsSymbol): TsSymbol | undefined
  checkFlagsOf(symbol: TsSymbol): number

  symbolOf(type: Type): TsSymbol | undefined
  aliasOf(type: Type): { symbol: TsSymbol; isGeneric: boolean } | undefined
  aliasArgumentsOf(type: Type): readonly Type[]
  /** The generic type of a reference, the operand of a string mapping, or the base of a substitution type. */
  targetOf(type: Type): Type
  typeParametersOf(type: Type): readonly Type[]
}

/** Loads each version of a program, reusing what it can of the last. */
export type Loader = (request: Request) => Api

/** TypeScript's `SignatureKind`, whose numbers are the same in every version. */
export const CALL_SIGNATURES = 0 as ts.SignatureKind.Call
export const CONSTRUCT_SIGNATURES = 1 as ts.SignatureKind.Construct

/** TypeScript's `CheckFlags.Readonly`, which not every version exports. */
export const READONLY_CHECK_FLAG = 8

/** A file of the standard library, or of a package that replaces one. */
export function isLibrary(path: string): boolean {
  return /\/(@typescript\/[^/]+|typescript[^/]*)\/lib\/lib(\.[^/]+)?\.d\.ts$|\/@typescript\/lib-[^/]+\//.test(path)
}

export function isInstalled(path: string): boolean {
  return path.includes('/node_modules/') || isLibrary(path)
}

/** Computes a function once for each argument. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

/** A function of the file system that also notes the paths that it is called with. */
export function noting<Result>(paths: Set<string>, call: (path: string) => Result): (path: string) => Result {
  return (path) => {
    paths.add(path)
    return call(path)
  }
}
