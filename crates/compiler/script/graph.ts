// Walks the checker's types into a graph of nodes.
import type ts from 'typescript'
import { type Api, type Description, isLibrary, type TsSymbol, type Type } from './api.js'
import { declarationOf, describe } from './describe.js'
import { takesOnlyNames } from './origins.js'
import type { GraphNode } from './protocol.js'

/** One declaration instantiated this often inside itself is expanding without end. */
const MAX_NESTING = 100
/** A type that branches as it expands would take ages to get that deep, so its deep parts are counted too. */
const DEEP = 10
const MAX_DEEP_TYPES = 5000

/** JSON can write half of a surrogate pair, and bagsakan cannot read it. */
const LONE_SURROGATE = /(?<!\\)(?:\\\\)*\\ud[89a-f]/

interface Visit {
  type: Type
  id: number
  /** What the compiler calls the recursion identity: the declaration of which it is an instantiation. */
  identity?: TsSymbol | undefined
  parent: Visit | undefined
}

export class Graph {
  readonly nodes: GraphNode[] = []
  /** The type of each node that is one of the checker's. */
  readonly types: Map<number, Type> = new Map()
  readonly #ids: Map<Type, number> = new Map()
  readonly #api: Api

  constructor(api: Api) {
    this.#api = api
  }

  idOf(type: Type): number | undefined {
    return this.#ids.get(type)
  }

  /** Adds types and all that they are made of. Breadth first, so that nesting is counted along the shortest way. */
  add(roots: Type[]): number[] {
    const queue: Visit[] = []
    const enter = (part: Description['parts'][number], parent: Visit | undefined): number => {
      if (part === undefined)
        return this.push({ form: { kind: 'keyword', name: 'unknown' }, declared: null, children: [] })
      if ('form' in part) {
        return this.push({ form: part.form, declared: null, children: part.parts.map((it) => enter(it, parent)) })
      }
      let id = this.#ids.get(part)
      if (id === undefined) {
        id = this.push({ form: { kind: 'endless' }, declared: null, children: [] })
        this.#ids.set(part, id)
        this.types.set(id, part)
        queue.push({ type: part, id, parent })
      }
      return id
    }
    const ids = roots.map((root) => enter(root, undefined))
    let [deepTypes, prefetched] = [0, 0]
    for (const [at, visit] of queue.entries()) {
      if (at === prefetched) {
        this.#prefetch(queue.slice(at).map(({ type }) => type))
        prefetched = queue.length
      }
      const nesting = this.#nestingOf(visit)
      if (nesting >= MAX_NESTING || (nesting >= DEEP && ++deepTypes > MAX_DEEP_TYPES)) continue
      const { form, parts } = describe(this.#api, visit.type)
      this.nodes[visit.id] = LONE_SURROGATE.test(JSON.stringify(form))
        ? { form: { kind: 'illFormedText' }, declared: null, children: [] }
        : { form, declared: declarationOf(this.#api, visit.type, form), children: parts.map((it) => enter(it, visit)) }
    }
    return ids
  }

  push(node: GraphNode): number {
    return this.nodes.push(node) - 1
  }

  node(id: number): GraphNode {
    return this.nodes[id] as GraphNode
  }

  /** Some nodes, and all that they lead to. */
  reachable(roots: number[]): Set<number> {
    const found = new Set(roots)
    for (const id of found) for (const child of this.node(id).children) found.add(child)
    return found
  }

  takesOnlyNames(id: number): boolean {
    const type = this.types.get(id)
    return type !== undefined && takesOnlyNames(this.#api, type)
  }

  /** Whether an object has members of the standard library, which have no origins although they are declared. */
  isOfLibrary(id: number): boolean {
    const type = this.types.get(id)
    return type !== undefined && this.#api.propertiesOf(type).some((it) => this.#api.filesOf(it).some(isLibrary))
  }

  #prefetch(types: Type[]): void {
    const api = this.#api
    const { Intersection, Object, Union } = api.TypeFlags
    const objects = types.filter(({ flags }) => flags & Object) as ts.ObjectType[]
    // A reference may well be to a list or a built-in, whose members are not needed.
    const isNamed = ({ objectFlags }: ts.ObjectType): boolean => (objectFlags & api.ObjectFlags.Reference) !== 0
    const isInterface = ({ objectFlags }: ts.ObjectType): boolean => (objectFlags & api.ObjectFlags.Interface) !== 0
    const unnamed = objects.filter((it) => !isNamed(it) && !isInterface(it))
    api.prefetch(
      'partsOf',
      types.filter(({ flags }) => flags & (Union | Intersection)),
    )
    api.prefetch('argumentsOf', objects.filter(isNamed))
    api.prefetch('propertiesOf', unnamed)
    api.prefetch('indexesOf', unnamed)
    api.prefetch('typeOf', unnamed.flatMap(api.propertiesOf))
  }

  #nestingOf(visit: Visit): number {
    if (!(visit.type.flags & this.#api.TypeFlags.Object)) return 0
    // Tuples have no symbol, and count as one.
    visit.identity = this.#api.symbolOf(visit.type)
    let nesting = 0
    for (let outer = visit.parent; outer; outer = outer.parent) {
      if ('identity' in outer && outer.identity === visit.identity) nesting++
    }
    return nesting
  }
}
