import type { JsonDefinition, JsonKeywords } from './json-schema.js'
import { inOpenApiWords } from './openapi.js'

/** One document in a target's dialect. What is used once is written where it is used. */
export function assembleDocument(
  definitions: JsonDefinition[],
  target: string = 'draft-2020-12',
): JsonKeywords {
  const isOpenApi = target === 'openapi-3.0'
  const isDraft7 = target === 'draft-07'
  if (!isOpenApi && !isDraft7 && target !== 'draft-2020-12') {
    throw new TypeError(`The target '${target}' is none of draft-2020-12, draft-07 and openapi-3.0`)
  }
  const [root, rootBody] = definitions[0] ?? []
  const folder = isOpenApi ? 'components/schemas' : isDraft7 ? 'definitions' : '$defs'
  const isKept = ([, , use]: JsonDefinition): boolean =>
    use === 'recursive' || (use === 'shared' && !isOpenApi)
  const inlined = new Map(definitions.filter((it) => !isKept(it)).map((it) => [it[0], it[1]]))

  function translate({ $ref, ...keywords }: JsonKeywords): JsonKeywords {
    const schema = mapSubschemas(keywords, translate)
    if (typeof $ref === 'string') {
      const body = inlined.get($ref)
      if (body !== undefined) return { ...translate(body()), ...schema }
      const reference = { $ref: $ref === root && !isOpenApi ? '#' : `#/${folder}/${$ref}` }
      // The older dialects ignore whatever stands beside a reference.
      const hidesSiblings = (isOpenApi || isDraft7) && Object.keys(schema).length > 0
      return hidesSiblings ? { allOf: [reference], ...schema } : { ...reference, ...schema }
    }
    if (isOpenApi) return inOpenApiWords(schema)
    const { prefixItems, items, ...others } = schema
    if (!isDraft7 || prefixItems === undefined) return schema
    return { ...others, items: prefixItems, additionalItems: items }
  }

  const kept = definitions.filter((it) => isKept(it) && (isOpenApi || it[0] !== root))
  const schemas = Object.fromEntries(kept.map(([name, body]) => [name, translate(body())]))
  const dialect = isDraft7
    ? 'http://json-schema.org/draft-07/schema#'
    : 'https://json-schema.org/draft/2020-12/schema'
  const document = {
    $schema: isOpenApi ? undefined : dialect,
    ...translate(rootBody?.() ?? {}),
    ...(kept.length === 0 ? {} : isOpenApi ? { components: { schemas } } : { [folder]: schemas }),
  }
  // The caller may change what it gets.
  return JSON.parse(JSON.stringify(document))
}

function mapSubschemas(
  schema: JsonKeywords,
  change: (inner: JsonKeywords) => JsonKeywords,
): JsonKeywords {
  const entries = Object.entries(schema).map(([keyword, value]): [string, unknown] => {
    if (/^(?:properties|patternProperties)$/.test(keyword)) {
      const inner = Object.entries(value as { [key: string]: JsonKeywords })
      return [keyword, Object.fromEntries(inner.map(([key, it]) => [key, change(it)]))]
    }
    if (/^(?:prefixItems|anyOf|allOf)$/.test(keyword)) {
      return [keyword, (value as JsonKeywords[]).map(change)]
    }
    const holdsOne = /^(?:items|additionalProperties|propertyNames|not)$/.test(keyword)
    return [keyword, holdsOne && value !== false ? change(value as JsonKeywords) : value]
  })
  return Object.fromEntries(entries)
}
