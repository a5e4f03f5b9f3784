// The state of composing one type: how deep it may still go, what is in scope, and what it has declared.
import type { Declaration } from '../case.ts'
import type { Random } from '../random.ts'
import { angled, type List, list, type Node, OWN, type Sort, text, type Text, type Type, word } from '../syntax.ts'

export interface Production {
  sort: Sort
  weight: number
  make(composer: Composer): Type
}

export interface Grammar {
  productions: Production[]
  /** What ends a branch. */
  leaf(composer: Composer, sort: Sort): Type
}

export function rule(sort: Sort, weight: number, make: Production['make']): Production {
  return { sort, weight, make }
}

/** A generic declaration being written: operands may be moved out of it, to become its arguments. */
interface Generic {
  caller: Composer
  bindings: { parameter: Type; name: string; argument: Type }[]
}

interface State {
  random: Random
  grammar: Grammar
  declarations: Declaration[]
  names: { count: number }
  depth: number
  scope: Type[]
  generic?: Generic | undefined
}

const CONSTRAINTS: Record<Sort, string> = {
  any: '',
  object: ' extends object',
  list: ' extends readonly unknown[]',
  string: ' extends string',
  key: ' extends PropertyKey',
  function: ' extends (...args: any) => any',
}

function fits(sort: Sort, wanted: Sort): boolean {
  return wanted === 'any' || sort === wanted || (sort === 'string' && wanted === 'key')
}

export class Composer {
  readonly #state: State
  readonly random: Random

  constructor(state: State) {
    this.#state = state
    this.random = state.random
  }

  static start(random: Random, grammar: Grammar, depth: number): Composer {
    return new Composer({ random, grammar, depth, declarations: [], names: { count: 0 }, scope: [] })
  }

  get declarations(): Declaration[] {
    return this.#state.declarations
  }

  /** Whether what it composes may mention type parameters. */
  get open(): boolean {
    return this.#state.scope.length > 0 || this.#state.generic !== undefined
  }

  #with(changes: Partial<State>): Composer {
    return new Composer({ ...this.#state, ...changes })
  }

  seeing(...variables: Type[]): Composer {
    return this.#with({ scope: [...this.#state.scope, ...variables] })
  }

  /** For the body of a declaration, which sees nothing of the place that refers to it. */
  closed(): Composer {
    return this.#with({ scope: [], generic: undefined })
  }

  atDepth(depth: number): Composer {
    return this.#with({ depth: Math.min(depth, this.#state.depth) })
  }

  using(productions: Production[]): Composer {
    return this.#with({ grammar: { ...this.#state.grammar, productions } })
  }

  type(sort: Sort = 'any'): Type {
    const { depth, scope, generic, grammar } = this.#state
    const variables = [...scope, ...(generic?.bindings.map(({ parameter }) => parameter) ?? [])]
    const usable = variables.filter((variable) => fits(variable.sort, sort))
    if (usable.length > 0 && this.random.chance(scope.length > 0 ? 0.55 : 0.25)) return this.random.pick(usable)
    if (generic && this.random.chance([0.8, 0.5, 0.25][generic.bindings.length] ?? 0)) return this.#bind(generic, sort)
    if (depth <= 0 || this.random.chance(sort === 'any' ? 0.3 : 0.15)) return { ...grammar.leaf(this, sort), sort }
    return this.compound(sort)
  }

  /** A type that is neither a leaf nor a variable. */
  compound(sort: Sort = 'any', productions: Production[] = this.#state.grammar.productions): Type {
    const production = this.random.weighted(productions.filter((candidate) => fits(candidate.sort, sort)))
    return { ...production.make(this.#with({ depth: this.#state.depth - 1 })), sort: production.sort }
  }

  /** A small type, for slots that come several at a time. */
  small(sort: Sort = 'any'): Type {
    return this.atDepth(this.random.chance(0.35) ? 2 : 0).type(sort)
  }

  #bind(generic: Generic, sort: Sort): Type {
    const argument = generic.caller.type(sort)
    const name = this.variable('P')
    const keys = sort === 'object' && this.random.chance(0.5) ? argument.keys : undefined
    const parameter = { ...word(name, sort), keys }
    generic.bindings.push({ parameter, name, argument })
    return parameter
  }

  variable(prefix: string): string {
    return `${prefix}${++this.#state.names.count}`
  }

  name(prefix: string): string {
    return `${this.variable(prefix)}${OWN}`
  }

  declare(name: string, source: Node): void {
    this.#state.declarations.push({ name, source })
  }

  /** Composes the body of a generic declaration; whichever operands became parameters are its arguments. */
  generic<Body>(compose: (inside: Composer) => Body): { body: Body; parameters: List; own: List; args: List } {
    const generic: Generic = { caller: this, bindings: [] }
    const body = compose(this.#with({ scope: [], generic }))
    const defaultFrom = this.open || this.random.chance(0.75) ? Infinity : this.random.between(0, 2)
    const linked = (node: Text, link: string): Text => ({ ...node, link })
    const parameters = generic.bindings.map(({ parameter: { sort, keys }, name, argument }, at) => {
      const constraint = keys?.length
        ? text` extends { ${list(
            keys.map((key) => `${key}?: unknown`),
            '; ',
          )} }`
        : CONSTRAINTS[sort]
      return linked(text`${name}${constraint}${at >= defaultFrom ? text` = ${argument}` : ''}`, name)
    })
    return {
      body,
      parameters: angled(parameters),
      own: angled(generic.bindings.map(({ name }) => linked(text`${name}`, name))),
      args: angled(generic.bindings.slice(0, defaultFrom).map(({ name, argument }) => linked(text`${argument}`, name))),
    }
  }
}
