// Traces the keys that the checker has no declaration for.
//
// A mapped type that renames its keys, as an ORM's row type does, loses their declarations and so their comments.
// They are looked for in the object literals that the type is built from.
import { type Api, type Declaration, memoize } from './api.js'
import type { Graph } from './graph.js'
import { originOf, originsOf } from './origins.js'
import { comparePlaces, triviaOf } from './places.js'
import type { ObjectForm, Origin } from './protocol.js'
import type { References } from './references.js'

type Keys = Map<string, Declaration>

export interface Traced {
  /** The new forms of the nodes whose keys were traced. */
  forms: Map<number, ObjectForm>
  untraced: Origin[]
}

export class UndeclaredKeys {
  readonly #keysOf: (literal: Declaration) => Keys = memoize((it) => this.#readKeys(it))
  readonly #api: Api
  readonly #graph: Graph
  readonly #references: References

  constructor(api: Api, graph: Graph, references: References) {
    this.#api = api
    this.#graph = graph
    this.#references = references
  }

  /**
   * `types` are the declarations that a type reaches as types, `near` those that it reaches outside functions too, and
   * `all` every one that it reaches.
   */
  trace(nodes: Set<number>, types: Set<Declaration>, near: Set<Declaration>, all: Set<Declaration>): Traced {
    const forms = new Map<number, ObjectForm>()
    const literalsIn = memoize((declarations: Set<Declaration>) =>
      [...declarations].flatMap((it) => this.#references.contentsOf(it).objectLiterals).map(this.#keysOf),
    )
    const named = (names: string[]): Declaration[] =>
      names.length > 0 ? literalsIn(all).flatMap((literal) => names.flatMap((name) => literal.get(name) ?? [])) : []
    // `User['name']` is just `string` to the checker.
    const meant = named([...types].flatMap((it) => this.#references.contentsOf(it).indexedKeys))
    for (const id of nodes) {
      const { form, children } = this.#graph.node(id)
      if (form.kind !== 'object') continue
      const names = form.properties.map(({ key, origins }, at) =>
        'text' in key && origins.length === 0 && this.#hasValue(children[at] as number) ? key.text : null,
      )
      const undeclared = names.filter((name) => name !== null)
      if (undeclared.length === 0 || this.#graph.takesOnlyNames(id)) continue

      const keys = sourceOf(undeclared, literalsIn(near), literalsIn(all))
      const namesakes = named(undeclared.filter((name) => !keys?.has(name)))
      // Keys that no literal has may be those of a near one under new names.
      const isRenamed = !keys && namesakes.length === 0 && !this.#graph.isOfLibrary(id)
      meant.push(...(isRenamed ? literalsIn(near).flatMap((literal) => [...literal.values()]) : namesakes))
      if (!keys) continue
      const properties = form.properties.map((property, at) => {
        const [declaration, type] = [keys.get(names[at] ?? ''), this.#graph.types.get(children[at] as number)]
        if (names[at] === null || !declaration || !type) return property
        return Object.assign({}, property, { origins: originsOf(this.#api, [declaration], type, false) })
      })
      forms.set(id, { ...form, properties })
    }
    const tagged = [...new Set(meant)]
      .filter((it) => triviaOf(it).includes('@'))
      .map((it) => originOf(it, undefined, false))
    const origins = (tagged.length > 0 ? [...nodes] : []).flatMap((id) => {
      const form = forms.get(id) ?? this.#graph.node(id).form
      return form.kind === 'object' ? form.properties.flatMap((it) => it.origins) : []
    })
    return {
      forms,
      untraced: tagged.filter((it) => origins.every(({ place }) => comparePlaces(place, it.place) !== 0)),
    }
  }

  #hasValue(id: number): boolean {
    const { form } = this.#graph.node(id)
    return form.kind !== 'keyword' || (form.name !== 'undefined' && form.name !== 'missing')
  }

  #readKeys(literal: Declaration): Keys {
    const { SyntaxKind } = this.#api
    const members: readonly (Declaration & { name?: { text?: string } })[] = literal.properties ?? []
    // `{ id: true }` picks keys, and declares none.
    if (members.every(({ initializer }) => initializer?.kind === SyntaxKind.TrueKeyword)) return new Map()
    if (members.every(({ kind }) => kind !== SyntaxKind.SpreadAssignment)) {
      return new Map(members.flatMap((it) => (it.name?.text === undefined ? [] : [[it.name.text, it]])))
    }
    const symbols = this.#api.propertiesOf(this.#api.typeAt(literal))
    return new Map(symbols.flatMap((symbol) => this.#api.declarationsOf(symbol).map((it) => [symbol.name, it])))
  }
}

/**
 * The one literal with exactly these keys. Failing that, the one near literal that has them among others, as a table
 * has those of a row to insert; or the one that makes up most of them, as a table does of a row with its relations.
 */
function sourceOf(names: string[], near: Keys[], all: Keys[]): Keys | undefined {
  const shared = (keys: Keys): number => names.filter((name) => keys.has(name)).length
  const hasAll = (keys: Keys): boolean => shared(keys) === names.length
  const isExact = (keys: Keys): boolean => keys.size === names.length && hasAll(keys)
  const isMost = (keys: Keys): boolean => 2 * keys.size > names.length && shared(keys) === keys.size
  const choices = [near.filter(isExact), all.filter(isExact), near.filter(hasAll), all.filter(isMost)]
  const [first, ...others] = choices.find((it) => it.length > 0) ?? []
  // A literal that only spreads another has the same declarations.
  return others.every((keys) => names.every((name) => keys.get(name) === first?.get(name))) ? first : undefined
}
