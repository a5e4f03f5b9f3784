// Values to try on a type: ones that aim to fit it, and near misses. The oracle decides which is which.
import ts from 'typescript'
import type { Random } from './random.ts'
import type { ObjectShape, Shape, Shapes } from './shapes.ts'
import { BUILT_INS, type Entry, instanceOfClass, isObject, itemsOf, membersOf, rebuild } from './values.ts'

const PRIMITIVES = {
  string: ['', 'a', 'text', 'Foo', 'AB', '7', 'a.b', 'a-b'],
  number: [0, 1, 7, -2.5, NaN],
  bigint: [1n, -7n],
  symbol: [Symbol.iterator],
  function: [() => {}],
}
const NUMERALS = ['1', '12', '-1', '0', '1.5', '1e3', '0x1f', '01', ' 1']
const STRAYS = [
  undefined,
  undefined,
  null,
  0,
  1,
  7,
  '',
  'a',
  'text',
  true,
  false,
  1n,
  [],
  {},
  ['a'],
  [0],
  { a: 1 },
  () => {},
  new Date(0),
]
const STRAY_KEYS = ['a', 'b', 'c', 'id', 'kind', 'other', 'AB', '0', '1', '7']
const DEEPEST = 6
/** Where required keys lead back to their own type, depth alone would let a sample grow exponentially. */
const MOST_PARTS = 2000

export class Sampler {
  readonly #shapes: Shapes
  readonly #random: Random
  readonly #literals: unknown[]
  readonly #deepest: number
  #parts = 0

  /** `literals` are those of the type's source: a wrong evaluation is likely to let one of them in. */
  constructor(shapes: Shapes, random: Random, literals: unknown[], deepest = DEEPEST) {
    this.#shapes = shapes
    this.#random = random
    this.#literals = literals
    this.#deepest = deepest
  }

  stray(): unknown {
    return this.#random.pick(this.#literals.length > 0 && this.#random.chance(0.4) ? this.#literals : STRAYS)
  }

  sample(type: ts.Type, depth = 0): unknown {
    const shape = this.#shapes.of(type)
    return shape.kind === 'template' ? this.#text(type) : this.#fitting(shape, depth)
  }

  #fitting(shape: Shape, depth: number): unknown {
    const random = this.#random
    if (depth > this.#deepest || (depth > DEEPEST && ++this.#parts > MOST_PARTS)) return null
    const inner = (part: ts.Type) => this.sample(part, depth + 1)
    switch (shape.kind) {
      case 'literal':
        return shape.value
      case 'typeof':
        return random.pick<unknown>(PRIMITIVES[shape.name])
      case 'nonPrimitive':
        return random.pick([{}, [], { a: 1 }])
      case 'union': {
        // Deep down, a member without parts brings recursion to an end.
        const flat = depth > 2 ? shape.parts.filter(({ flags }) => !(flags & ts.TypeFlags.Object)) : []
        return this.sample(random.pick(flat.length > 0 ? flat : shape.parts), depth)
      }
      case 'brand':
        return this.sample(random.pick(shape.parts), depth)
      case 'builtIn': {
        const items = this.#several(depth).flatMap(() => shape.contents.map(inner))
        return BUILT_INS.get(shape.name)?.make() ?? rebuild(shape.name === 'Map' ? new Map() : new Set(), items, [])
      }
      case 'array': {
        const least = shape.required - shape.tail.length
        const head = shape.head.slice(0, this.#roomy(depth) ? undefined : random.between(least, shape.head.length))
        const { rest } = shape
        const middle = rest && head.length === shape.head.length ? this.#several(depth).map(() => rest) : []
        return [...head, ...middle, ...shape.tail].map(inner)
      }
      case 'object':
        return rebuild(
          shape.nominal ? instanceOfClass(shape.nominal) : shape.callable ? () => {} : {},
          [],
          this.#members(shape, depth),
        )
      case 'intersection': {
        if (shape.merged) return this.#fitting(shape.merged, depth)
        const carriers = shape.parts.filter((part) =>
          part.kind === 'object' ? part.callable || part.nominal : part.kind !== 'present',
        )
        const base = this.#fitting(random.pick(carriers.length > 0 ? carriers : shape.parts), depth)
        const members = shape.parts.flatMap((part) => (part.kind === 'object' ? this.#members(part, depth) : []))
        return isObject(base) ? rebuild(base, itemsOf(base) ?? [], members) : base
      }
      default:
        return this.stray()
    }
  }

  #roomy(depth: number): boolean {
    return this.#random.chance(0.65 - depth * 0.15)
  }

  #several(depth: number): number[] {
    return this.#roomy(depth - 1) ? this.#random.times(1, 2, (index) => index) : []
  }

  #members({ members, indexes }: ObjectShape, depth: number): Entry[] {
    const entries: Entry[] = []
    for (const { keyType, type } of indexes) {
      if (keyType.flags & ts.TypeFlags.ESSymbol || !this.#roomy(depth - 1)) continue
      entries.push([String(this.sample(keyType)), this.sample(type, depth + 1)])
    }
    // The methods of a mapped built-in would drown the members that matter.
    const crowded = members.length > 12 && this.#random.chance(0.8)
    for (const { key, type, optional } of members) {
      if (!optional || (!crowded && this.#roomy(depth))) entries.push([key, this.sample(type, depth + 1)])
    }
    return entries
  }

  #text(type: ts.Type): string {
    const random = this.#random
    if (type.flags & ts.TypeFlags.TemplateLiteral) {
      const { texts, types } = type as ts.TemplateLiteralType
      return texts.map((piece, at) => piece + (types[at] ? this.#text(types[at]) : '')).join('')
    }
    if (type.flags & ts.TypeFlags.StringMapping) {
      const inner = this.#text((type as ts.StringMappingType).type)
      const cut = type.symbol.name.endsWith('case') ? inner.length : 1
      const start = inner.slice(0, cut)
      return (/^(Upper|Cap)/.test(type.symbol.name) ? start.toUpperCase() : start.toLowerCase()) + inner.slice(cut)
    }
    return random.pick(type.flags & (ts.TypeFlags.Number | ts.TypeFlags.BigInt) ? NUMERALS : PRIMITIVES.string)
  }

  /** A copy with one edit somewhere inside. */
  nearMiss(value: unknown): unknown {
    const random = this.#random
    if (typeof value === 'string' && random.chance(0.6)) {
      return random.pick([
        `${value}a`,
        `a${value}`,
        value.slice(1),
        value.slice(0, -1),
        value.toUpperCase(),
        value.toLowerCase(),
        Number(value) || 0,
      ])
    }
    if (typeof value === 'number' && random.chance(0.6)) return random.pick([value + 1, value - 1, String(value)])
    if (typeof value === 'boolean' && random.chance(0.6)) return !value
    if (!isObject(value) || random.chance(0.08)) return this.stray()

    const [items, members] = [itemsOf(value), membersOf(value)]
    if (items && (members.length === 0 || random.chance(0.6))) {
      return rebuild(
        value,
        this.#edited(
          items,
          (item) => this.nearMiss(item),
          () => this.stray(),
        ),
        members,
      )
    }
    const change = ([key, member]: Entry): Entry => [key, this.nearMiss(member)]
    return rebuild(
      value,
      items ?? [],
      this.#edited(members, change, (): Entry => [random.pick(STRAY_KEYS), this.stray()]),
    )
  }

  #edited<T>(parts: T[], change: (part: T) => T, fresh: () => T): T[] {
    const random = this.#random
    if (parts.length === 0 || random.chance(0.2))
      return [...parts, parts.length > 0 && random.chance(0.3) ? random.pick(parts) : fresh()]
    const at = random.between(0, parts.length - 1)
    return random.chance(0.3) ? parts.toSpliced(at, 1) : parts.with(at, change(parts[at] as T))
  }
}
