// Finds the errors that may have shaped a type. The checker makes `any` of what it cannot work out, or leaves it out,
// and goes on as if nothing had happened.
import type ts from 'typescript'
import { type Api, type Declaration, type Diagnostic, isInstalled, isLibrary, memoize, type Node } from './api.js'
import { namedSymbolOf } from './built-ins.js'
import { isError } from './describe.js'
import type { Graph } from './graph.js'
import { nodeAt, offsetIn, placeOf } from './places.js'
import type { CompilerError, Place } from './protocol.js'
import type { References } from './references.js'

/** The codes of errors that change no type: a wrong assignment, a value that may be null or unset, and style. */
const HARMLESS = new Set([
  1205, 1294, 1484, 1485, 2322, 2454, 2531, 2532, 2533, 2564, 2578, 2739, 2740, 2741, 4111, 4114, 6133, 6138, 6196,
  7027, 7028, 7029, 7030, 18047, 18048, 18049,
])

export class Doubts {
  readonly #diagnosticsOf: (file: ts.SourceFile) => Diagnostic[] = memoize((it) => this.#api.diagnosticsOf(it))
  readonly #brokenBasesOf: (id: number) => Node[] = memoize((it) => this.#findBrokenBases(it))
  readonly #api: Api
  readonly #graph: Graph
  readonly #references: References

  constructor(api: Api, graph: Graph, references: References) {
    this.#api = api
    this.#graph = graph
    this.#references = references
  }

  /** Checking a file costs as much as `tsc` does, so it is done only on some sign of trouble. */
  errorsFor(nodes: Set<number>, declarations: Set<Declaration>, suspects: Place[]): CompilerError[] {
    const api = this.#api
    const contents = [...declarations].map((it) => this.#references.contentsOf(it))
    const kinds = new Set([...nodes].map((id) => this.#kindOf(id)))
    // These leave no `any` behind: a type without its base looks like any other, and so does `Record<Missing, 1>`.
    const broken = [
      ...[...nodes].flatMap(this.#brokenBasesOf),
      ...contents.flatMap(({ unresolved }) => unresolved).filter((name) => this.#isBrokenType(name)),
      ...(kinds.has('top') ? contents.flatMap(({ spreads }) => spreads) : []).filter((it) =>
        isError(api, api.typeAt(it)),
      ),
    ]
    const suspected = suspects.flatMap(({ file, offset }) => {
      const source = api.sourceFile(file)
      return source ? [nodeAt(source, offset)] : []
    })
    broken.push(...suspected.filter((it) => it.kind === api.SyntaxKind.StringLiteral && this.#leadsNowhere(it)))

    const isTroubled = broken.length > 0 || kinds.has('error') || kinds.has('top')
    const checked = [
      ...(isTroubled ? declarations : []),
      ...this.#references.closure(this.#declarationsOfErrors(nodes)),
    ]
    const imports = checked.flatMap((it) => this.#references.contentsOf(it).brokenImports)
    // Broken imports come first, as they are the cause of much else.
    const reported = this.#errorsIn([...imports, ...checked, ...broken, ...suspected.map((it) => this.#around(it))])
    // Under `@ts-ignore`, and in a package whose own import is broken, the compiler reports nothing here.
    return reported.length > 0 ? reported : [...new Set(broken)].map(unreported)
  }

  /** A `top` is an `any` or `unknown`, which may or may not have been meant. */
  #kindOf(id: number): string {
    const { form } = this.#graph.node(id)
    const isTop = form.kind === 'keyword' && (form.name === 'any' || form.name === 'unknown')
    return isTop && this.#graph.types.has(id) ? 'top' : form.kind
  }

  #isBrokenType({ parent }: Node): boolean {
    const { ExpressionWithTypeArguments, ImportType, QualifiedName, TypeQuery, TypeReference } = this.#api.SyntaxKind
    if (parent.kind === QualifiedName) return this.#isBrokenType(parent)
    const isType = [ExpressionWithTypeArguments, ImportType, TypeQuery, TypeReference].includes(parent.kind)
    return isType && !this.#isImplemented(parent) && isError(this.#api, this.#api.typeAt(parent))
  }

  #isImplemented({ parent }: Node): boolean {
    const { HeritageClause, ImplementsKeyword } = this.#api.SyntaxKind
    return parent.kind === HeritageClause && (parent as ts.HeritageClause).token === ImplementsKeyword
  }

  #leadsNowhere(specifier: Node & { parent: Declaration }): boolean {
    return specifier.parent.moduleSpecifier === specifier && !this.#api.symbolAt(specifier)
  }

  /** bagsakan and the compiler may blame different words of one reference or import. */
  #around(node: Node): Node {
    return node.parent === undefined || node.parent.kind === this.#api.SyntaxKind.SourceFile ? node : node.parent
  }

  /** The bases that cannot be found, of the classes and interfaces in packages that an object has its members from. */
  #findBrokenBases(id: number): Node[] {
    const api = this.#api
    const type = this.#graph.types.get(id)
    if (!type || this.#graph.node(id).form.kind !== 'object') return []
    const isOfPackage = (symbol: ts.Symbol): boolean =>
      api.filesOf(symbol).some((it) => isInstalled(it) && !isLibrary(it))
    const members = api.propertiesOf(type).filter(isOfPackage).flatMap(api.declarationsOf)
    const own = [namedSymbolOf(api, type) ?? []].flat().filter(isOfPackage).flatMap(api.declarationsOf)
    const owners = new Set([...own, ...members.map(({ parent }) => parent)] as Partial<ts.InterfaceDeclaration>[])
    const bases = [...owners].flatMap((it) => it?.heritageClauses ?? []).flatMap(({ types }) => [...types])
    return bases.filter((base) => !this.#isImplemented(base) && isError(api, api.typeAt(base)))
  }

  /** The properties whose type is an error. They may stand in a package, which the references do not enter. */
  #declarationsOfErrors(nodes: Set<number>): Declaration[] {
    const api = this.#api
    return [...nodes].flatMap((id) => {
      const [{ form, children }, type] = [this.#graph.node(id), this.#graph.types.get(id)]
      if (form.kind !== 'object' || !type) return []
      const keys = form.properties.filter((_, at) => this.#kindOf(children[at] as number) === 'error')
      const symbols = keys.flatMap(({ key }) => ('text' in key && api.checker.getPropertyOfType(type, key.text)) || [])
      return symbols.flatMap(api.declarationsOf)
    })
  }

  #errorsIn(nodes: Node[]): CompilerError[] {
    const found = new Map<Diagnostic, ts.SourceFile>()
    for (const node of new Set(nodes)) {
      const file = node.getSourceFile()
      for (const it of this.#diagnosticsOf(file)) {
        if (it.start >= node.pos && it.start < node.end && !HARMLESS.has(it.code)) found.set(it, file)
      }
    }
    return [...found].map(([{ start, end, code, message }, file]) => ({
      place: { file: file.fileName, offset: offsetIn(file, start) },
      end: offsetIn(file, end),
      message: `the compiler reports TS${code}: ${message.replace(/\.$/, '')}`,
    }))
  }
}

function unreported(node: Node): CompilerError {
  const end = offsetIn(node.getSourceFile(), node.end)
  const message = `the compiler has no type for \`${node.getText().split('\n')[0]}\`, as a name or an import behind it is broken`
  return { place: placeOf(node), end, message }
}
