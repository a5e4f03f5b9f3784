// Random types that JSON can hold. Each makes values, along with the data that stands for them.
import type { Random } from '../differential/random.ts'

export type Sample = [value: unknown, data: unknown]

export interface Model {
  text: string
  /** Tags that must stand before the property or alias that has this type. */
  tags?: string
  sample: () => Sample
}

/** What the types may be made of. */
export interface Features {
  /** Built-ins, classes, defaults and renames. Without them the data is the value. */
  conversions: boolean
  /** Unions of any members, in which data may stand for several values. */
  overlaps: boolean
}

export interface Models {
  source: string
  models: Model[]
  /** The classes in `source`, to be filled in once it is loaded. */
  classes: Record<string, { prototype: object }>
}

const KEYS = ['a', 'b', 'id', 'two words', 'x.y', '0', "it's", 'value', 'copy', 'refusal', 'length', '$ref', 'items', 'a/b~']
const comment = (tags?: string): string => (tags ? `/** ${tags} */ ` : '')
const isFields = (value: unknown): value is object => typeof value === 'object' && value !== null

/** Applies a function to the values of some samples, and to their data. */
function combined(samples: Sample[], make: (parts: unknown[]) => unknown): Sample {
  return [make(samples.map(([value]) => value)), make(samples.map(([, data]) => data))]
}

/** `count` exported types, declared one to a line. */
export function createModels(random: Random, count: number, { conversions, overlaps }: Features): Models {
  const lines: string[] = []
  const classes: Models['classes'] = {}
  const made: Model[] = []
  let names = 0

  function named(model: Model, name = `T${names++}`): Model {
    lines.push(`${comment(model.tags)}export type ${name} = ${model.text}`)
    return { ...model, text: name, tags: '' }
  }

  const converted = (text: string, tags: string, ...samples: Sample[]): Model => {
    return { text, tags, sample: () => random.pick(samples) }
  }
  const plain = (text: string, tags: string, ...values: unknown[]): Model => {
    return converted(text, tags, ...values.map((value): Sample => [value, value]))
  }

  const PLAIN = [
    plain('string', '', '', 'a', '12', 'true'),
    plain('number', '', 0, -1.5, 1e21),
    plain('boolean', '', true, false),
    plain("'on' | 'off' | 3 | true", '', 'on', 'off', 3, true),
    plain('string | number', '@minLength 1 @minimum 1', 'a', 1),
    plain('`id-${number}`', '', 'id-1'),
    plain('number', '@integer @exclusiveMinimum 0 @maximum 9', 1, 9),
    plain('number', '@multipleOf 0.5 @minimum -1 @exclusiveMinimum -2', -1, 2.5),
    plain('string', '@minLength 1 @maxLength 2 @pattern ^[a🌱]', 'a', '🌱🌱'),
    plain('string', '@format uuid', '123e4567-e89b-42d3-a456-426614174000'),
    plain('string', '@format semver', '1.2.3'),
    plain('number[]', '@uniqueItems @maxItems 2', [], [1, 2]),
  ]
  const CONVERTED = [
    // Parsing fills in such a key if it is missing. In a union it would swallow members that need converting.
    ...(overlaps ? [] : [plain('unknown', '', 1, null, { a: [] })]),
    converted('Date', '', [new Date(0), '1970-01-01T00:00:00.000Z'], [new Date(1709208000123), '2024-02-29T12:00:00.123Z']),
    converted('Date', '@format date', [new Date(86_400_000), '1970-01-02']),
    converted('bigint', '', [0n, '0'], [-(2n ** 70n), '-1180591620717411303424']),
    converted('1n | 2n | false', '', [1n, '1'], [2n, '2'], [false, false]),
    converted('Date | number', '', [new Date(0), '1970-01-01T00:00:00.000Z'], [0, 0]),
    converted('URL', '', [new URL('https://example.com/a?b'), 'https://example.com/a?b']),
    converted('Uint8Array', '', [new Uint8Array(), ''], [Uint8Array.of(255, 0), '/wA=']),
    converted('Set<string>', '@maxItems 2', [new Set(), []], [new Set(['b', 'a']), ['b', 'a']]),
  ]
  const leaf = (): Model => random.pick(conversions && random.chance(0.4) ? CONVERTED : PLAIN)

  function list(item: Model): Model {
    const sample = (): Sample => combined(random.times(1, 2, item.sample), (items) => items)
    return { text: `${random.pick(['Array', 'ReadonlyArray'])}<${item.text}>`, tags: random.pick(['', '@minItems 1']), sample }
  }

  function tuple(head: Model[], last: Model): Model {
    const [end, least, most] = random.pick([[last.text, 1, 1], [`(${last.text})?`, 0, 1], [`...(${last.text})[]`, 0, 2]] as const)
    const sample = (): Sample =>
      combined([...head.map((it) => it.sample()), ...random.times(least, most, last.sample)], (items) => items)
    return { text: `[${[...head.map(({ text }) => text), end].join(', ')}]`, sample }
  }

  function container(item: Model): Model {
    const model = (text: string, wrap: (item: unknown) => unknown, wrapData = wrap, tags = ''): Model => {
      const sample = ([value, data] = item.sample()): Sample => [wrap(value), wrapData(data)]
      return { text, tags, sample: () => sample() }
    }
    const key = random.pick(KEYS)
    const keyed = (it: unknown): unknown => ({ [key]: it })
    const records = [
      model(`Record<string, ${item.text}>`, keyed, keyed, random.pick(['', '@minProperties 1'])),
      model(`{ [key: \`x-\${string}\`]: ${item.text} }`, (it) => ({ 'x-a': it })),
      model(`Partial<Record<'a' | 'b', ${item.text}>>`, (it) => ({ b: it })),
    ]
    const collections = [
      model(`Set<{ one: ${item.text} }>`, (one) => new Set([{ one }]), (one) => [{ one }]),
      model(`Map<string, ${item.text}>`, (it) => new Map([[key, it]]), keyed),
      model(`ReadonlyMap<{ key: number }, ${item.text}>`, (it) => new Map([[{ key: 1 }, it]]), (it) => [[{ key: 1 }, it]]),
    ]
    return random.pick(conversions ? [...records, ...collections] : records)
  }

  function members(depth: number, keys: string[]): Model {
    const all = keys.map((key) => {
      const name = conversions && random.chance(0.2) ? `wire_${key.replaceAll(/\W/g, '_')}` : key
      const fallback = conversions && random.chance(0.15)
      const model = fallback ? leaf() : any(depth)
      const tags = [model.tags, name !== key && `@rename ${name}`, fallback && `@default ${JSON.stringify(model.sample()[1])}`]
      return { key, name, model, tags: tags.filter(Boolean).join(' '), isOptional: !fallback && random.chance(0.3) }
    })
    const sample = (): Sample => {
      const present = all.filter(({ isOptional }) => !isOptional || random.chance(0.5))
      const samples = present.map(({ model }) => model.sample())
      const fields = (side: 0 | 1): object =>
        Object.fromEntries(present.map(({ key, name }, at) => [side === 0 ? key : name, samples[at][side]]))
      return [fields(0), fields(1)]
    }
    const texts = all.map(({ key, model, tags, isOptional }) => {
      return `${comment(tags)}${JSON.stringify(key)}${isOptional ? '?' : ''}: ${model.text}`
    })
    return { text: `{ ${texts.join('; ')} }`, sample }
  }

  function object(depth: number): Model {
    return { ...members(depth, random.some(KEYS, 1, 3)), tags: random.chance(0.2) ? '@strict' : '' }
  }

  function instance(depth: number): Model {
    const { text, sample } = members(depth, random.some(KEYS, 1, 3))
    const name = `C${names++}`
    lines.push(`export class ${name} ${text.replace(/ \}$/, '; describe() { return 1 } }')}`)
    const revived = ([value, data]: Sample): Sample => [Object.assign(Object.create(classes[name].prototype), value), data]
    return { text: name, sample: () => revived(sample()) }
  }

  function merged(...parts: Model[]): Model {
    const sample = (): Sample => combined(parts.map((it) => it.sample()), (all) => Object.assign({}, ...all))
    return { text: `(${parts.map(({ text }) => text).join(' & ')})`, sample }
  }

  const oneOf = (choices: Model[]): Model => {
    return { text: choices.map(({ text }) => text).join(' | '), sample: () => random.pick(choices).sample() }
  }

  /** Told apart by a discriminant, or else by a key that only one member has. */
  function union(depth: number): Model {
    const mark = random.pick([
      (at: number) => plain(`{ kind: 'k${at}' }`, '', { kind: `k${at}` }),
      (at: number) => plain(`{ kind: ${at} }`, '', { kind: at }),
      (at: number) => plain(`{ meta: { kind: 'k${at}' } }`, '', { meta: { kind: `k${at}` } }),
      (at: number) => plain(`{ only${at}: string }`, '', { [`only${at}`]: '' }),
    ])
    return oneOf(random.times(2, 3, (at) => merged(mark(at), members(depth, random.some(KEYS, 1, 2)))))
  }

  function tree(item: Model): Model {
    const name = `T${names++}`
    const sample = (): Sample =>
      combined([item.sample(), ...(random.chance(0.3) ? random.times(1, 2, sample) : [])], ([first, ...children]) => {
        return { item: first, children }
      })
    return named({ text: `{ item: ${item.text}; children: ${name}[] }`, sample }, name)
  }

  function nested(item: Model): Model {
    const name = `T${names++}`
    const sample = (): Sample =>
      random.chance(0.6) ? combined([item.sample()], ([leaf]) => ({ leaf })) : combined(random.times(0, 2, sample), (all) => all)
    return named({ text: `{ leaf: ${item.text} } | ${name}[]`, sample }, name)
  }

  function any(depth: number): Model {
    if (depth === 0) return leaf()
    const item = (): Model => {
      if (made.length > 0 && random.chance(0.1)) return random.pick(made)
      const model = any(depth - 1)
      if (!model.tags && random.chance(0.7)) return model
      made.push(named(model))
      return made[made.length - 1]
    }
    return random.either(
      leaf,
      () => list(item()),
      () => tuple(random.times(0, 2, item), item()),
      () => container(item()),
      () => object(depth - 1),
      () => (conversions ? instance : object)(depth - 1),
      () => union(depth - 1),
      () => random.pick([tree, nested])(item()),
      () => oneOf([item(), plain('null', '', null)]),
      ...(overlaps ? [() => oneOf(random.times(2, 3, item)), () => oneOf(random.times(2, 4, item))] : []),
    )
  }

  const models = Array.from({ length: count }, () => named(any(random.between(1, 3))))
  return { source: lines.join('\n'), models, classes }
}

const JUNK = [null, 0, 1, 0.5, -7, '', 'a', 'k1', '1', '2024-02-31', '2024-02-01', true, [], [1], {}, { a: 1 }]

/** The data with a change in one place. */
export function mutated(random: Random, data: unknown): unknown {
  if (!isFields(data) || random.chance(0.15)) return random.pick(JUNK)
  const entries = Object.entries(data)
  const at = random.between(0, entries.length - 1)
  const changed =
    entries.length === 0 || random.chance(0.15)
      ? [...entries, [random.pick([...KEYS, 'x-b']), random.either(() => random.pick(JUNK), () => entries[at]?.[1] ?? 1)]]
      : random.chance(0.15)
        ? entries.toSpliced(at, 1)
        : entries.with(at, [entries[at][0], mutated(random, entries[at][1])])
  return Array.isArray(data) ? changed.map(([, item]) => item) : Object.fromEntries(changed)
}

/** The declarations that a type needs, for the message of a failure. */
export function declarationsOf(source: string, name: string): string {
  const found = new Map([[name, '']])
  for (const next of found.keys()) {
    const line = source.split('\n').find((it) => new RegExp(`export \\w+ ${next} `).test(it)) ?? ''
    found.set(next, line)
    for (const inner of line.match(/\b[TC]\d+\b/g) ?? []) found.set(inner, found.get(inner) ?? '')
  }
  return [...found.values()].join('\n')
}
