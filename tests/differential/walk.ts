// Judges a value by walking the compiler's evaluated type, and notes where it used a documented departure.
import ts from 'typescript'
import type { ArrayShape, Member, ObjectShape, Shape, Shapes } from './shapes.ts'
import { builtInClass, classOf, isObject, isPlain, itemsOf } from './values.ts'

/** `undefined` where neither the compiler nor a departure settles it. */
export type Verdict = boolean | undefined

function every<T>(items: Iterable<T>, judge: (item: T) => Verdict): Verdict {
  let verdict: Verdict = true
  for (const item of items) {
    const next = judge(item)
    if (next === false) return false
    if (next === undefined) verdict = undefined
  }
  return verdict
}

function not(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict
}

function isCarrier(shape: Shape): boolean {
  return shape.kind !== 'nonPrimitive' && shape.kind !== 'present' && (shape.kind !== 'object' || shape.callable)
}

export class Walk {
  /** Set once a rule is used under which the compiler may think otherwise. */
  departed = false
  readonly #shapes: Shapes
  readonly #exactOptional: boolean
  readonly #tags = new Map<ts.Type, Member[]>()

  constructor(shapes: Shapes, exactOptional: boolean) {
    this.#shapes = shapes
    this.#exactOptional = exactOptional
  }

  #departs(verdict: Verdict): Verdict {
    this.departed = true
    return verdict
  }

  /** `carried`: another type that the value must fit makes it a list or a function, so this one describes its members. */
  accepts(type: ts.Type, value: unknown, carried = false): Verdict {
    const { checker } = this.#shapes
    const shape = this.#shapes.of(type)
    if (shape.kind !== 'template') return this.#fits(shape, value, carried)
    return typeof value === 'string' && checker.isTypeAssignableTo(checker.getStringLiteralType(value), type)
  }

  #fits(shape: Shape, value: unknown, carried = false): Verdict {
    switch (shape.kind) {
      case 'anything':
        return true
      case 'never':
        return false
      case 'present':
        return value !== null && value !== undefined
      case 'nonPrimitive':
        return isObject(value)
      case 'typeof':
        return typeof value === shape.name
      case 'literal':
        // Enums go by run-time value.
        return shape.ofEnum && typeof value === typeof shape.value ? this.#departs(value === shape.value) : value === shape.value
      case 'uniqueSymbol':
        return typeof value === 'symbol' ? undefined : false
      case 'union':
        return not(every(shape.parts, (part) => this.#hasWrongTag(part, value) || not(this.accepts(part, value, carried))))
      case 'brand': {
        // A branded primitive is checked as the primitive.
        const verdict = every(shape.parts, (part) => this.accepts(part, value))
        return verdict === false ? false : this.#departs(verdict)
      }
      case 'builtIn': {
        // Built-ins go by `instanceof`, where the compiler would take a look-alike.
        if (!(value instanceof builtInClass(shape.name))) return isObject(value) ? this.#departs(false) : false
        const items = itemsOf(value) ?? []
        return every(items.entries(), ([at, item]) => this.accepts(shape.contents[at % shape.contents.length] as ts.Type, item))
      }
      case 'array':
        return Array.isArray(value) && this.#fitsItems(shape, value)
      case 'object':
        return this.#fitsObject(shape, value, carried)
      case 'intersection': {
        // One part can make the whole a list or a function; the others then describe its members.
        const isCarried = carried || (!shape.merged && shape.parts.some(isCarrier))
        const byParts = every(shape.parts, (part) =>
          part.kind === 'object' ? this.#fitsObject(part, value, isCarried) : this.#fits(part, value),
        )
        // The two differ where merging makes a brand of a member, as in `{ a: string } & { a: { b: 1 } }`.
        return !shape.merged || this.#fits(shape.merged, value, carried) === byParts ? byParts : undefined
      }
      default:
        return undefined
    }
  }

  /** A glance that spares a wide recursive union the walk of each member. */
  #hasWrongTag(type: ts.Type, value: unknown): boolean {
    if (!isObject(value) || !isPlain(value)) return false
    let tags = this.#tags.get(type)
    if (!tags) {
      const shape = this.#shapes.of(type)
      const members = (shape.kind === 'intersection' ? shape.parts : [shape]).flatMap((it) => (it.kind === 'object' ? it.members : []))
      this.#tags.set(type, (tags = members.filter((it) => it.type.isStringLiteral())))
    }
    return tags.some((tag) => this.#fitsMember(tag, value) === false)
  }

  #fitsItems({ head, required, rest, tail }: ArrayShape, items: unknown[]): Verdict {
    if (items.length < required || (!rest && items.length > head.length)) return false
    const tailStart = items.length - tail.length
    return every(items.entries(), ([at, item]) => {
      const type = (at >= tailStart ? tail[at - tailStart] : (head[at] ?? rest)) as ts.Type
      return this.#fitsSlot(type, at >= required && at < head.length, item)
    })
  }

  /** Under `exactOptionalPropertyTypes`, the `undefined` that `?` adds stands for absence only. */
  #fitsSlot(type: ts.Type, optional: boolean, value: unknown): Verdict {
    if (!optional || !this.#exactOptional || value !== undefined) return this.accepts(type, value)
    const written = this.#shapes.checker.getUndefinedType()
    const parts = (type.isUnion() ? type.types : [type]).filter(
      (part) => part === written || !(part.flags & ts.TypeFlags.Undefined),
    )
    return not(every(parts, (part) => not(this.accepts(part, value))))
  }

  #fitsObject(shape: ObjectShape, value: unknown, carried: boolean): Verdict {
    if (value === null || value === undefined) return false
    if (shape.callable && typeof value !== 'function') return false
    // An object type rejects primitives, arrays and (unless callable) functions.
    if (!isObject(value)) return this.#departs(false)
    if (!carried && !shape.callable && (Array.isArray(value) || typeof value === 'function')) return this.#departs(false)
    if (shape.nominal && classOf(value) !== shape.nominal) return false
    // Unknown keys are allowed, so the compiler's check that a weak type shares a key does not apply.
    const weak = shape.members.every(({ key, optional }) => optional && !Object.hasOwn(value, key))
    if (weak && shape.indexes.length === 0 && Object.keys(value).length > 0) this.departed = true

    const named = every(shape.members, (member) => this.#fitsMember(member, value))
    if (named === false || shape.indexes.length === 0) return named
    // The compiler grants an index signature by how a type was declared, which an instance cannot show.
    if (!isPlain(value)) return undefined
    // A key that is both named and covered holds the intersection of the two types.
    const isCarried = (key: string | symbol) =>
      shape.members.some((member) => member.key === key && this.#carries(member.type, Reflect.get(value, key)))
    const indexed = every(shape.indexes, ({ keyType, type }) =>
      every(
        Reflect.ownKeys(value),
        (key) => !this.#covers(keyType, key) || this.accepts(type, Reflect.get(value, key), isCarried(key)),
      ),
    )
    return indexed && named
  }

  /** Whether a type takes a value as a list or as a function. */
  #carries(type: ts.Type, value: unknown): boolean {
    const shape = this.#shapes.of(type)
    if (shape.kind === 'union') return shape.parts.some((part) => this.#carries(part, value))
    const parts = shape.kind === 'intersection' ? shape.parts : [shape]
    return shape.kind !== 'anything' && parts.some(isCarrier) && this.accepts(type, value) === true
  }

  #fitsMember({ key, type, optional }: Member, value: object): Verdict {
    const member: unknown = Reflect.get(value, key)
    if (key in Object.prototype && !Object.hasOwn(value, key)) {
      // A key that all objects inherit is absent, unless the type wants a method.
      const wantsMethod = type.getNonNullableType().getCallSignatures().length > 0
      const asPresent = this.accepts(type, member)
      return this.#departs(wantsMethod ? asPresent : isPlain(value) && !asPresent ? optional : undefined)
    }
    return key in value ? this.#fitsSlot(type, optional, member) : optional
  }

  #covers(keyType: ts.Type, key: string | symbol): boolean {
    if (keyType.flags & ts.TypeFlags.Number) return typeof key === 'string' && String(Number(key)) === key
    const { checker } = this.#shapes
    return checker.isTypeAssignableTo(
      typeof key === 'string' ? checker.getStringLiteralType(key) : checker.getESSymbolType(),
      keyType,
    )
  }
}
