import type { JsonKeywords } from './json-schema.js'

/** One schema, whose inner ones are translated already. What 3.0 cannot say is let through. */
export function inOpenApiWords(schema: JsonKeywords): JsonKeywords {
  const unknownToOpenApi = ['prefixItems', 'patternProperties', 'propertyNames', 'contentMediaType']
  const result: JsonKeywords = {}
  for (const [keyword, value] of Object.entries(schema)) {
    if (keyword === 'const') {
      result['enum'] = [value]
    } else if (keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum') {
      result[keyword === 'exclusiveMinimum' ? 'minimum' : 'maximum'] = value
      result[keyword] = true
    } else if (keyword === 'examples') {
      result['example'] = (value as unknown[])[0]
    } else if (keyword === 'contentEncoding') {
      result['format'] = 'byte'
    } else if (!unknownToOpenApi.includes(keyword)) {
      result[keyword] = value
    }
  }
  const { type, prefixItems, items, anyOf, patternProperties } = schema
  if (patternProperties !== undefined) delete result['additionalProperties']
  if (type === 'null') return { ...result, type: 'object', nullable: true, enum: [null] }
  if (Array.isArray(prefixItems)) {
    const all = items === undefined ? prefixItems : [...prefixItems, items]
    const choices = Array.from(new Map(all.map((it) => [JSON.stringify(it), it])).values())
    result['items'] = choices.length === 1 ? choices[0] : { anyOf: choices }
  }
  if (!Array.isArray(anyOf) || anyOf.length !== 2) return result
  const [other, last] = anyOf
  if (JSON.stringify(last.enum) !== '[null]' || other.type === undefined) return result
  // `nullable` widens the type beside it, and nothing else.
  if (other.anyOf !== undefined || other.allOf !== undefined) return result
  delete result['anyOf']
  return { ...other, nullable: true, ...(other.enum && { enum: [...other.enum, null] }), ...result }
}
