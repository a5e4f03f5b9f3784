// Random types with constraints. Each can make valid values, and values with exactly one fault at a known place.
import type { Random } from '../differential/random.ts'
import { FORMAT_SAMPLES } from '../runtime/format-samples.ts'
import type { Path } from './support.ts'

interface Fault {
  value: unknown
  code: string
  path: Path
}

export interface Model {
  text: string
  /** Tags that must stand before the property or alias that has this type. */
  tags?: string
  valid: () => unknown
  faulty: () => Fault
}

type Fields = Record<string, unknown>

const KEYS = ['a', 'b', 'id', 'two words', 'x.y', '0', "it's", 'value', 'path', 'length']

const here = (code: string, value: unknown): Fault => ({ value, code, path: [] })
const comment = (tags?: string): string => (tags ? `/** ${tags} */ ` : '')

/** The same fault, in a container. */
function inside({ value, code, path }: Fault, steps: Path, wrap: (value: unknown) => unknown): Fault {
  return { value: wrap(value), code, path: [...steps, ...path] }
}

/** `count` exported types, and the source that declares them, one to a line. */
export function createModels(random: Random, count: number): { source: string; models: Model[] } {
  const lines = ['export const isOdd = (n: number): boolean => n % 2 === 1', 'type Same<T> = { [K in keyof T]: T[K] }']
  let names = 0

  function named(model: Model, name = `T${names++}`): Model {
    lines.push(`${comment(model.tags)}export type ${name} = ${model.text}`)
    return { ...model, text: name, tags: '' }
  }

  /** `bad` has values for each code. */
  function leaf(text: string, tags: string, good: unknown[], bad: Record<string, unknown[]>): Model {
    const faulty = (): Fault => {
      const [code, values] = random.pick(Object.entries(bad))
      return here(code, random.pick(values))
    }
    return { text, tags, valid: () => random.pick(good), faulty }
  }

  // No fault is null or undefined, so it stays a fault under `| null` and `?`.
  function anyLeaf(): Model {
    const n = random.between(2, 9)
    const [format, [fitting, unfitting]] = random.pick(Object.entries(FORMAT_SAMPLES))
    return random.pick([
      leaf('string', '', ['', 'a'], { type: [1, [], {}] }),
      leaf('number', '', [0, NaN], { type: ['1', 1n] }),
      leaf('boolean', '', [true, false], { type: [0, 'true'] }),
      leaf('Date', '', [new Date(0)], { type: [0, {}, new Date(NaN)] }),
      leaf("'on' | 'off' | 3", '', ['on', 'off', 3], { value: ['On', 4] }),
      leaf('`id-${number}`', '', ['id-1'], { type: ['id-', 1] }),
      leaf('number', `@integer @minimum ${-n} @maximum ${n}`, [-n, 0, n], {
        integer: [0.5],
        minimum: [-n - 1],
        maximum: [n + 1],
      }),
      leaf('number', `@exclusiveMinimum 0 @exclusiveMaximum ${n}`, [1e-9, 1], {
        exclusiveMinimum: [0],
        exclusiveMaximum: [n],
      }),
      leaf('number', '@multipleOf 0.1', [0.3, n], { multipleOf: [0.35], type: ['0.3'] }),
      leaf('number', '@minimum 0 @refine isOdd', [1, 3], { refine: [2], minimum: [-2] }),
      leaf('bigint', `@minimum 0 @multipleOf ${n}`, [0n, BigInt(n)], {
        minimum: [BigInt(-n)],
        multipleOf: [1n],
        type: [0],
      }),
      leaf('string', `@minLength 2 @maxLength ${n}`, ['ab', '🌱'.repeat(n)], {
        minLength: ['🌱'],
        maxLength: ['a'.repeat(n + 1)],
      }),
      leaf('string', '@pattern ^a+$', ['a', 'aa'], { pattern: ['', 'ab'] }),
      leaf('string', `@format ${format}`, fitting, { format: unfitting }),
      leaf('string | number', '@minLength 1 @minimum 1', ['a', 1], {
        minLength: [''],
        minimum: [0],
        union: [true, []],
      }),
      leaf('{ id: number }[]', '@uniqueItems @maxItems 1', [[], [{ id: 1 }]], { maxItems: [[{ id: 1 }, { id: 2 }]] }),
    ])
  }

  function list(item: Model): Model {
    const valid = (): unknown[] => random.times(1, 3, item.valid)
    const planted = (): Fault => {
      const items = valid()
      const at = random.between(0, items.length - 1)
      return inside(item.faulty(), [at], (value) => items.with(at, value))
    }
    const faulty = (): Fault => (random.chance(0.8) ? planted() : random.pick([here('minItems', []), here('type', {})]))
    return { text: `Array<${item.text}>`, tags: '@minItems 1', valid, faulty }
  }

  function uniqueList(item: Model): Model {
    const rows = (ids: number[]): unknown[] => ids.map((id) => ({ id, item: item.valid() }))
    const repeated = (): Fault => ({ value: rows([1, 2, 1]), code: 'uniqueItems', path: [2] })
    const planted = (): Fault => inside(item.faulty(), [1, 'item'], (value) => [...rows([1]), { id: 2, item: value }])
    const text = `{ id: number; item: ${item.text} }[]`
    return { text, tags: '@uniqueItems id', valid: () => rows([1, 2]), faulty: () => random.either(repeated, planted) }
  }

  function tuple(items: Model[]): Model {
    const valid = (): unknown[] => items.map((item) => item.valid())
    const faulty = (): Fault => {
      if (random.chance(0.2)) return here('length', [...valid(), 0])
      const at = random.between(0, items.length - 1)
      return inside(items[at].faulty(), [at], (value) => valid().with(at, value))
    }
    return { text: `[${items.map(({ text }) => text).join(', ')}]`, valid, faulty }
  }

  function container(item: Model): Model {
    const model = (text: string, steps: Path, wrap: (value: unknown) => unknown): Model => ({
      text,
      valid: () => wrap(item.valid()),
      faulty: () => inside(item.faulty(), steps, wrap),
    })
    const key = random.pick(KEYS)
    return random.pick([
      model(`Record<string, ${item.text}>`, [key], (value) => ({ first: item.valid(), [key]: value })),
      model(`Set<${item.text}>`, [0], (value) => new Set([value])),
      model(`Map<${item.text}, number>`, [0, 'key'], (value) => new Map([[value, 1]])),
      model(`Map<number, ${item.text}>`, [1, 'value'], (value) => new Map([item.valid(), value].entries())),
    ])
  }

  function object(depth: number, keys: string[], isStrict = false): Model {
    const members = keys.map((key) => ({ key, model: any(depth), isOptional: random.chance(0.3) }))
    const valid = (): Fields => {
      const present = members.filter(({ isOptional }) => !isOptional || random.chance(0.5))
      return Object.fromEntries(present.map(({ key, model }) => [key, model.valid()]))
    }
    const faulty = (): Fault => {
      if (isStrict && random.chance(0.2))
        return { value: { ...valid(), stray: 1 }, code: 'unknown_key', path: ['stray'] }
      const { key, model, isOptional } = random.pick(members)
      const { [key]: _, ...others } = valid()
      if (!isOptional && random.chance(0.2)) return { value: others, code: 'missing', path: [key] }
      return inside(model.faulty(), [key], (value) => ({ ...others, [key]: value }))
    }
    const texts = members.map(({ key, model, isOptional }) => {
      return `${comment(model.tags)}${JSON.stringify(key)}${isOptional ? '?' : ''}: ${model.text}`
    })
    return { text: `{ ${texts.join('; ')} }`, tags: isStrict ? '@strict' : '', valid, faulty }
  }

  const withFields = (fields: unknown) => (value: unknown) => ({ ...(value as Fields), ...(fields as Fields) })

  function intersection(depth: number): Model {
    const keys = random.some(KEYS, 4, 4)
    const parts = [object(depth, keys.slice(0, 2)), object(depth, keys.slice(2))]
    const faulty = (): Fault => {
      const [spoiled, other] = random.some(parts, 2, 2)
      return inside(spoiled.faulty(), [], withFields(other.valid()))
    }
    return {
      text: `Same<${parts[0].text}> & ${parts[1].text}`,
      valid: () => withFields(parts[0].valid())(parts[1].valid()),
      faulty,
    }
  }

  /** Told apart by a discriminant, or else by a key that only one member has. */
  function union(depth: number): Model {
    const isTagged = random.chance(0.6)
    const members = random.times(2, 3, (at) => ({
      mark: isTagged ? { kind: `k${at}` } : { [`only${at}`]: '' },
      markText: isTagged ? `{ kind: 'k${at}' }` : `{ only${at}: string }`,
      // Keys of its own, so that no other member has more of them present.
      body: object(
        depth,
        random.some(KEYS, 1, 2).map((key) => `${key}${at}`),
      ),
    }))
    const valid = (): Fields => {
      const { mark, body } = random.pick(members)
      return withFields(mark)(body.valid())
    }
    const faulty = (): Fault => {
      if (isTagged && random.chance(0.2)) return { value: { ...valid(), kind: 'other' }, code: 'value', path: ['kind'] }
      const { mark, body } = random.pick(members)
      return inside(body.faulty(), [], withFields(mark))
    }
    return { text: members.map(({ markText, body }) => `(${markText} & ${body.text})`).join(' | '), valid, faulty }
  }

  function tree(item: Model): Model {
    const name = `T${names++}`
    const node = (value: unknown, children: unknown[] = []): Fields => ({ item: value, children })
    const faulty = (): Fault =>
      random.chance(0.4)
        ? inside(item.faulty(), ['item'], node)
        : inside(faulty(), ['children', 1], (child) => node(item.valid(), [node(item.valid()), child]))
    const valid = (): Fields => node(item.valid(), random.chance(0.4) ? [valid(), node(item.valid())] : [])
    return named({ text: `{ item: ${item.text}; children: ${name}[] }`, valid, faulty }, name)
  }

  function nullable(model: Model): Model {
    return { ...model, text: `${model.text} | null`, valid: () => (random.chance(0.3) ? null : model.valid()) }
  }

  function any(depth: number): Model {
    if (depth === 0) return anyLeaf()
    const item = (): Model => {
      const model = any(depth - 1)
      return model.tags || random.chance(0.3) ? named(model) : model
    }
    return random.either(
      anyLeaf,
      () => list(item()),
      () => uniqueList(item()),
      () => tuple(random.times(1, 3, item)),
      () => container(item()),
      () => object(depth - 1, random.some(KEYS, 1, 4), random.chance(0.3)),
      () => intersection(depth - 1),
      () => union(depth - 1),
      () => tree(item()),
      () => nullable(any(depth - 1)),
    )
  }

  const models = Array.from({ length: count }, () => named(any(random.between(1, 3))))
  return { source: lines.join('\n'), models }
}
