// Ajv, in strict mode, as the judge of JSON Schemas.
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import type { JsonSchema } from '../parse/support.ts'

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1'] as const
export type Target = (typeof TARGETS)[number]

// Ajv's strict mode takes a tuple with a rest for a mistake, unless told otherwise.
const OPTIONS = { strict: true, strictTuples: false, ownProperties: true, code: { optimize: false } }
const modern = formats.default(new Ajv2020(OPTIONS)).addKeyword('components')
const older = formats.default(new Ajv(OPTIONS)).addKeyword('components').addKeyword('example')

const OPENAPI_KEYWORDS = new Set(
  `$ref type format description default nullable enum not anyOf allOf items minItems maxItems uniqueItems properties required
  additionalProperties minProperties maxProperties pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum
  multipleOf title example deprecated readOnly writeOnly`.split(/\s+/),
)

const mapValues = (fields: unknown, change: (inner: JsonSchema) => JsonSchema): JsonSchema =>
  Object.fromEntries(Object.entries(fields as Record<string, JsonSchema>).map(([key, it]) => [key, change(it)]))

/** Throws unless a schema keeps to OpenAPI 3.0, and rewrites the bounds that Ajv knows only in their later form. */
function fromOpenApi(schema: JsonSchema): JsonSchema {
  const { type, items, $ref, nullable } = schema
  const isSound =
    Object.keys(schema).every((keyword) => OPENAPI_KEYWORDS.has(keyword)) &&
    (type === undefined ? nullable === undefined : /^(object|array|string|number|integer|boolean)$/.test(String(type))) &&
    (type !== 'array' || (items !== undefined && !Array.isArray(items))) &&
    ($ref === undefined || Object.keys(schema).length === 1) &&
    [schema.exclusiveMinimum, schema.exclusiveMaximum].every((it) => it === undefined || it === true)
  if (!isSound) throw new Error(`not OpenAPI 3.0: ${JSON.stringify(schema)}`)
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (keyword.startsWith('exclusive')) return [keyword, schema[keyword.slice('exclusive'.length).toLowerCase()]]
    if (keyword === 'properties') return [keyword, mapValues(value, fromOpenApi)]
    if (keyword.endsWith('Of') && Array.isArray(value)) return [keyword, value.map(fromOpenApi)]
    const holdsOne = ['items', 'not', 'additionalProperties'].includes(keyword) && value !== false
    return [keyword, holdsOne ? fromOpenApi(value as JsonSchema) : value]
  })
  return Object.fromEntries(entries)
}

export function compileSchema(document: JsonSchema, target: Target): (data: unknown) => boolean {
  if (target !== 'openapi-3.0') return (target === 'draft-07' ? older : modern).compile(document)
  const { components = { schemas: {} }, ...root } = document as { components?: { schemas: unknown } }
  return older.compile({ ...fromOpenApi(root), components: { schemas: mapValues(components.schemas, fromOpenApi) } })
}
