// Writes a model as the calls that build a schema in Zod or in Valibot.
import { type Definitions, type Discriminated, discriminate, flatten, type Model, reaches, ROOT } from './model.ts'

type Write = (model: Model) => string

interface Dialect {
  /** Everything but objects, unions and references. */
  leaf: (model: Model, write: Write) => string
  /** A property whose type leads back to its own object, and so cannot be built yet. */
  deferred: (key: string, type: string, isOptional: boolean) => string
  optional: (type: string) => string
  nullable: (type: string) => string
  object: (entries: string[], rest: string | undefined) => string
  union: (members: string[]) => string
  /** The alternatives that stand for the members with a tag. */
  tagged: (split: Discriminated, write: Write) => string[]
}

const given = <Value>(value: Value | undefined, text: (value: Value) => string): string =>
  value === undefined ? '' : text(value)
const json = JSON.stringify

export function zodDialect(isExact: boolean): Dialect {
  return {
    leaf(model, write) {
      switch (model.kind) {
        case 'string':
          return `z.${model.format ?? 'string'}()${given(model.minLength, (n) => `.min(${n})`)}${given(model.pattern, (it) => `.regex(/${it}/)`)}`
        case 'number':
          return `z.number()${given(model.minimum, (n) => `.min(${n})`)}${given(model.maximum, (n) => `.max(${n})`)}`
        case 'literals':
          return `z.literal(${json(model.values)})`
        case 'array':
          return `z.array(${write(model.item)})${given(model.minItems, (n) => `.min(${n})`)}${given(model.maxItems, (n) => `.max(${n})`)}`
        default:
          return `z.${model.kind}()`
      }
    },
    deferred: (key, type, isOptional) => `get ${key}() { return ${type}${isOptional ? '.optional()' : ''} }`,
    optional: (type) => `${type}.optional()`,
    nullable: (type) => `${type}.nullable()`,
    object(entries, rest) {
      if (rest !== undefined && entries.length === 0) return `z.record(z.string(), ${rest})`
      return `z.${isExact ? 'strictObject' : 'object'}({ ${entries.join(', ')} })${given(rest, (it) => `.catchall(${it})`)}`
    },
    union: (members) => `z.union([${members.join(', ')}])`,
    // A value may select only one member, so the second members of all values make a second union, and so on.
    tagged({ key, groups }, write) {
      const lists = [...groups.values()]
      return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, layer) => {
        const members = lists.flatMap((list) => list.slice(layer, layer + 1)).map(write)
        return `z.discriminatedUnion(${json(key)}, [${members.join(', ')}])`
      })
    },
  }
}

export function valibotDialect(isExact: boolean): Dialect {
  const pipe = (base: string, ...steps: string[]): string =>
    steps.some(Boolean) ? `v.pipe(${[base, ...steps.filter(Boolean)].join(', ')})` : base
  const minLength = (n: number): string => `v.minLength(${n})`
  return {
    leaf(model, write) {
      switch (model.kind) {
        case 'string':
          return pipe(
            'v.string()',
            given(model.format, (it) => `v.${it}()`),
            given(model.minLength, minLength),
            given(model.pattern, (it) => `v.regex(/${it}/)`),
          )
        case 'number':
          return pipe('v.number()', given(model.minimum, (n) => `v.minValue(${n})`), given(model.maximum, (n) => `v.maxValue(${n})`))
        case 'literals':
          return model.values.length === 1 ? `v.literal(${json(model.values[0])})` : `v.picklist(${json(model.values)})`
        case 'array':
          return pipe(`v.array(${write(model.item)})`, given(model.minItems, minLength), given(model.maxItems, (n) => `v.maxLength(${n})`))
        default:
          return `v.${model.kind}()`
      }
    },
    deferred(key, type, isOptional) {
      const lazy = `v.lazy(((schema) => () => (schema ??= ${type}))())`
      return `${key}: ${isOptional ? `v.optional(${lazy})` : lazy}`
    },
    optional: (type) => `v.optional(${type})`,
    nullable: (type) => `v.nullable(${type})`,
    object(entries, rest) {
      if (rest === undefined) return `v.${isExact ? 'strictObject' : 'object'}({ ${entries.join(', ')} })`
      return entries.length === 0 ? `v.record(v.string(), ${rest})` : `v.objectWithRest({ ${entries.join(', ')} }, ${rest})`
    },
    union: (members) => `v.union([${members.join(', ')}])`,
    tagged: ({ key, groups }, write) => [`v.variant(${json(key)}, [${[...groups.values()].flat().map(write).join(', ')}])`],
  }
}

/** Declares a constant for each definition, after those that it needs at once. The workload's type is `ROOT`. */
export function declarations(definitions: Definitions, dialect: Dialect): string {
  const lines: string[] = []
  const started = new Set<string>()

  function declare(name: string): void {
    if (started.has(name)) return
    started.add(name)
    lines.push(`const ${name} = ${writer(name, declare)(definitions.get(name) as Model)}`)
  }

  function writer(owner: string, need: (name: string) => void): Write {
    const write: Write = (model) => {
      if (model.kind === 'reference') {
        need(model.name)
        return model.name
      }
      if (model.kind === 'union') return writeUnion(model.members)
      if (model.kind !== 'object') return dialect.leaf(model, write)
      const entries = model.properties.map(({ key, type, isOptional }) => {
        if (reaches(definitions, type, owner)) return dialect.deferred(json(key), writer(owner, () => {})(type), isOptional)
        return `${json(key)}: ${isOptional ? dialect.optional(write(type)) : write(type)}`
      })
      return dialect.object(entries, model.rest && write(model.rest))
    }

    function writeUnion(members: Model[]): string {
      const present = members.filter((it) => it.kind !== 'literals' || it.values.some((value) => value !== null))
      if (present.length < members.length) return dialect.nullable(writeUnion(present))
      if (members.length === 1) return members.map(write).join()
      const split = discriminate(definitions, flatten(definitions, { kind: 'union', members }))
      const alternatives = split ? [...dialect.tagged(split, write), ...split.others.map(write)] : members.map(write)
      return alternatives.length === 1 ? alternatives.join() : dialect.union(alternatives)
    }
    return write
  }

  for (const name of [ROOT, ...definitions.keys()]) declare(name)
  return lines.join('\n')
}
