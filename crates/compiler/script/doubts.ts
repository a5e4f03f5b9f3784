// Finds the compiler's errors that may have shaped a type. The checker makes `any` of what it cannot work out, and
// goes on as if nothing had happened.
import type ts from 'typescript'
import { type Api, type Declaration, type Diagnostic, memoize, type Node } from './api.js'
import { isError } from './describe.js'
import type { Graph } from './graph.js'
import { offsetIn, placeOf } from './places.js'
import type { CompilerError } from './protocol.js'
import type { References } from './references.js'

/** The codes of errors that change no type: a wrong assignment, a value that may be null or unset, and style. */
const HARMLESS = new Set([
  1205, 1294, 1484, 1485, 2322, 2454, 2531, 2532, 2533, 2564, 2578, 2739, 2740, 2741, 4111, 4114, 6133, 6138, 6196,
  7027, 7028, 7029, 7030, 18047, 18048, 18049,
])

/** A name, module, export or base that cannot be found or is circular. These make a type wrong, whatever it looks like. */
const UNRESOLVED = new Set([
  2304, 2305, 2307, 2310, 2312, 2314, 2315, 2456, 2459, 2503, 2506, 2507, 2552, 2614, 2694, 2707, 2724, 2749, 2792,
])

const CANNOT_FIND_NAME = 2304

export class Doubts {
  readonly #diagnosticsOf: (file: ts.SourceFile) => Diagnostic[] = memoize((it) => this.#api.diagnosticsOf(it))
  readonly #api: Api
  readonly #graph: Graph
  readonly #references: References

  constructor(api: Api, graph: Graph, references: References) {
    this.#api = api
    this.#graph = graph
    this.#references = references
  }

  /**
   * Checking a file costs as much as `tsc` does, so it is done only on some sign of trouble.
   * `types` are the declarations that the question reaches as types, and `all` every one that it reaches.
   */
  errorsFor(nodes: Set<number>, types: Set<Declaration>, all: Set<Declaration>, isSuspect: boolean): CompilerError[] {
    const errors = this.#reportedErrors(nodes, types, all, isSuspect)
    return errors.length > 0 ? errors : this.#missingBases(all)
  }

  /** Under `@ts-ignore`, nothing else shows that a type lacks the members of a base. */
  #missingBases(declarations: Set<Declaration>): CompilerError[] {
    const contents = [...declarations].map((it) => this.#references.contentsOf(it))
    return contents
      .flatMap(({ bases, hasUnresolvedName }) => (hasUnresolvedName ? bases : []))
      .filter((base) => isError(this.#api, this.#api.typeAt(base)))
      .map((base) => {
        const end = offsetIn(base.getSourceFile(), base.end)
        return { place: placeOf(base), end, code: CANNOT_FIND_NAME, message: `Cannot find name '${base.getText()}'` }
      })
  }

  #reportedErrors(
    nodes: Set<number>,
    types: Set<Declaration>,
    all: Set<Declaration>,
    isSuspect: boolean,
  ): CompilerError[] {
    const forms = [...nodes].map((id) => this.#graph.node(id).form)
    const isTop = (id: number): boolean => {
      const { form } = this.#graph.node(id)
      return form.kind === 'keyword' && this.#graph.types.has(id) && (form.name === 'any' || form.name === 'unknown')
    }
    if (forms.some(({ kind }) => kind === 'error')) {
      return this.#errorsIn([...all, ...this.#references.closure(this.#declarationsOfErrors(nodes))])
    }
    if ([...nodes].some(isTop)) return this.#errorsIn([...all])
    const doubtful = [...all].filter((it) => this.#references.contentsOf(it).hasUnresolvedName)
    // A type that lacks a base looks like any other. In a function's body, an error would have left an `any`.
    const declared = doubtful.filter((it) => this.#references.isType(it))
    return this.#errorsIn(isSuspect ? [...types, ...declared] : declared).filter(
      ({ code }) => isSuspect || UNRESOLVED.has(code),
    )
  }

  /** The properties whose type is an error. They may stand in a package, which the references do not enter. */
  #declarationsOfErrors(nodes: Set<number>): Declaration[] {
    const api = this.#api
    const isErrorNode = (id: number): boolean => this.#graph.node(id).form.kind === 'error'
    return [...nodes].flatMap((id) => {
      const [{ form, children }, type] = [this.#graph.node(id), this.#graph.types.get(id)]
      if (form.kind !== 'object' || !type) return []
      const keys = form.properties.filter((_, at) => isErrorNode(children[at] as number)).map(({ key }) => key)
      const symbols = keys.flatMap((key) => ('text' in key && api.checker.getPropertyOfType(type, key.text)) || [])
      return symbols.flatMap((symbol) => api.declarationsOf(symbol))
    })
  }

  /** Broken imports come first, as they are the cause of much else. */
  #errorsIn(declarations: Declaration[]): CompilerError[] {
    const imports = declarations.flatMap((it) => this.#references.contentsOf(it).brokenImports)
    const found = new Map<Diagnostic, ts.SourceFile>()
    for (const node of new Set<Node>([...imports, ...declarations])) {
      const file = node.getSourceFile()
      for (const it of this.#diagnosticsOf(file)) {
        if (it.start >= node.pos && it.start < node.end && !HARMLESS.has(it.code)) found.set(it, file)
      }
    }
    return [...found].map(([{ start, end, code, message }, file]) => ({
      place: { file: file.fileName, offset: offsetIn(file, start) },
      end: offsetIn(file, end),
      code,
      message,
    }))
  }
}
