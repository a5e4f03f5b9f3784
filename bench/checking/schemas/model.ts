// Reads the JSON Schema of a workload into a model, from which each schema library's own schema is written.

export type Literal = string | number | boolean | null

/** Those that every library has, and calls by this name. */
const FORMATS = ['email', 'uuid'] as const
type Format = (typeof FORMATS)[number]

export interface Property {
  key: string
  type: Model
  isOptional: boolean
}

export type Model =
  | { kind: 'unknown' | 'boolean' }
  | { kind: 'string'; minLength: number | undefined; pattern: string | undefined; format: Format | undefined }
  | { kind: 'number'; minimum: number | undefined; maximum: number | undefined }
  | { kind: 'literals'; values: Literal[] }
  | { kind: 'array'; item: Model; minItems: number | undefined; maxItems: number | undefined; isUnique: boolean }
  | { kind: 'object'; properties: Property[]; rest: Model | undefined }
  | { kind: 'union'; members: Model[] }
  | { kind: 'reference'; name: string }

/** Types by name. The workload's own is `ROOT`. */
export type Definitions = Map<string, Model>
export const ROOT = 'T0'

interface JsonSchema {
  $ref?: string
  definitions?: Record<string, JsonSchema>
  type?: string | string[]
  const?: Literal
  enum?: Literal[]
  anyOf?: JsonSchema[]
  properties?: Record<string, JsonSchema>
  required?: string[]
  additionalProperties?: JsonSchema | boolean
  items?: JsonSchema
  minItems?: number
  maxItems?: number
  minLength?: number
  pattern?: string
  format?: string
  minimum?: number
  maximum?: number
  uniqueItems?: boolean
}

/** Keywords that the model has no place for. To pass over one would give a peer less to check. */
const UNREAD = ['allOf', 'oneOf', 'not', 'if', 'patternProperties', 'propertyNames', 'maxLength']

export function readSchema(text: string): Definitions {
  const document = JSON.parse(text) as JsonSchema
  const definitions: Definitions = new Map()
  const names = new Map<string, string>()

  function refer(reference: string): Model {
    let name = names.get(reference)
    if (name === undefined) {
      name = `T${names.size}`
      names.set(reference, name)
      const target = document.definitions?.[decodeURIComponent(reference.replace('#/definitions/', ''))]
      if (!target) throw new Error(`the schema does not define ${reference}`)
      definitions.set(name, read(target))
    }
    return { kind: 'reference', name }
  }

  function readObject({ properties = {}, required = [], additionalProperties }: JsonSchema): Model {
    const all = Object.entries(properties).map(([key, it]) => ({ key, type: read(it), isOptional: !required.includes(key) }))
    const rest = typeof additionalProperties === 'object' ? read(additionalProperties) : undefined
    // Tags go first, so that a library that tries the members of a union in turn leaves a wrong one at once.
    const isTag = ({ type, isOptional }: Property): boolean => !isOptional && type.kind === 'literals' && type.values.length === 1
    return {
      kind: 'object',
      properties: [...all.filter(isTag), ...all.filter((it) => !isTag(it))],
      rest: rest?.kind === 'unknown' ? undefined : rest,
    }
  }

  function read(schema: JsonSchema): Model {
    const { type, items, minItems, maxItems } = schema
    const format = FORMATS.find((it) => it === schema.format)
    if (UNREAD.some((keyword) => keyword in schema) || Array.isArray(items) || format !== schema.format) {
      throw new Error(`cannot translate ${JSON.stringify(schema).slice(0, 200)}`)
    }
    if (schema.$ref !== undefined) return refer(schema.$ref)
    if (schema.const !== undefined) return { kind: 'literals', values: [schema.const] }
    if (schema.enum) return { kind: 'literals', values: schema.enum }
    if (schema.anyOf) return { kind: 'union', members: schema.anyOf.map(read) }
    if (Array.isArray(type)) return { kind: 'union', members: type.map((one) => read({ ...schema, type: one })) }
    switch (type) {
      case 'null':
        return { kind: 'literals', values: [null] }
      case 'boolean':
        return { kind: 'boolean' }
      case 'string':
        return { kind: 'string', minLength: schema.minLength, pattern: schema.pattern, format }
      case 'number':
        return { kind: 'number', minimum: schema.minimum, maximum: schema.maximum }
      case 'array':
        return { kind: 'array', item: read(items ?? {}), minItems: minItems || undefined, maxItems, isUnique: schema.uniqueItems === true }
      case 'object':
        return readObject(schema)
      case undefined:
        return { kind: 'unknown' }
      default:
        throw new Error(`cannot translate the type ${type}`)
    }
  }

  refer('#/definitions/Subject')
  return definitions
}

export function resolve(definitions: Definitions, model: Model): Model {
  return model.kind === 'reference' ? resolve(definitions, definitions.get(model.name) as Model) : model
}

/** The members of a union and of the unions in it, each once. */
export function flatten(definitions: Definitions, model: Model): Model[] {
  const target = resolve(definitions, model)
  if (target.kind !== 'union') return [model]
  const members = target.members.flatMap((member) => flatten(definitions, member))
  return [...new Map(members.map((member) => [resolve(definitions, member), member])).values()]
}

export interface Discriminated {
  key: string
  /** The members that each value of the key selects. */
  groups: Map<string, Model[]>
  /** The members without such a key. */
  others: Model[]
}

/** Splits the members by the required key that has most distinct strings as its one value, if there is one with several. */
export function discriminate(definitions: Definitions, members: Model[]): Discriminated | undefined {
  const byKey = new Map<string, Map<string, Model[]>>()
  for (const member of members) {
    const target = resolve(definitions, member)
    for (const { key, type, isOptional } of target.kind === 'object' ? target.properties : []) {
      const [value, ...more] = type.kind === 'literals' ? type.values : []
      if (isOptional || typeof value !== 'string' || more.length > 0) continue
      const groups = byKey.get(key) ?? new Map<string, Model[]>()
      byKey.set(key, groups.set(value, [...(groups.get(value) ?? []), member]))
    }
  }
  const [key, groups] = [...byKey].toSorted(([, a], [, b]) => b.size - a.size)[0] ?? []
  if (key === undefined || groups === undefined || groups.size < 2) return undefined
  const tagged = new Set([...groups.values()].flat())
  return { key, groups, others: members.filter((member) => !tagged.has(member)) }
}

function parts(model: Model): Model[] {
  if (model.kind === 'array') return [model.item]
  if (model.kind === 'union') return model.members
  if (model.kind !== 'object') return []
  return [...model.properties.map(({ type }) => type), ...(model.rest ? [model.rest] : [])]
}

/** Whether the model leads to the definition of that name. */
export function reaches(definitions: Definitions, model: Model, name: string, seen = new Set<string>()): boolean {
  if (model.kind !== 'reference') return parts(model).some((part) => reaches(definitions, part, name, seen))
  if (model.name === name) return true
  if (seen.has(model.name)) return false
  return reaches(definitions, definitions.get(model.name) as Model, name, seen.add(model.name))
}
