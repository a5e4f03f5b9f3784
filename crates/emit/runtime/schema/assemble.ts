import { dialectOf } from './dialect.js'
import type { JsonDefinition } from './definition.js'
import type { JsonKeywords } from './json-schema.js'
import { inOpenApiWords } from './openapi.js'

/** One document in a target's dialect. What is used once is written where it is used. */
export function assembleDocument(
  root: () => JsonDefinition,
  target: string,
  rootName: string,
): JsonKeywords {
  const dialect = dialectOf(target)
  const isOpenApi = target.startsWith('openapi')
  const isOpenApi30 = target === 'openapi-3.0'
  const isDraft7 = target === 'draft-07'
  const folder = isOpenApi ? 'components/schemas' : isDraft7 ? 'definitions' : '$defs'
  const reached = reachedDefinitions(root, rootName)
  const isKept = (it: ReachedDefinition): boolean => it.isRecursive || (it.uses > 1 && !isOpenApi)

  function translate({ $ref, file, ...keywords }: JsonKeywords): JsonKeywords {
    // OpenAPI can describe an uploaded file, but no JSON stands for one.
    const upload = file === undefined ? {} : isOpenApi ? (file as object) : { not: {} }
    const inner: JsonKeywords = { ...upload, ...mapSubschemas(keywords, translate) }
    const schema = isOpenApi30 ? inOpenApiWords(inner) : inner
    const other = reached.get($ref)
    if (other !== undefined) {
      if (!isKept(other)) return { ...translate(other.schema), ...schema }
      const reference = { $ref: $ref === root && !isOpenApi ? '#' : `#/${folder}/${other.name}` }
      // The older dialects ignore whatever stands beside a reference.
      const hidesSiblings = (isOpenApi30 || isDraft7) && Object.keys(schema).length > 0
      return hidesSiblings ? { allOf: [reference], ...schema } : { ...reference, ...schema }
    }
    const { prefixItems, items, ...others } = schema
    if (!isDraft7 || prefixItems === undefined) return schema
    return { ...others, items: prefixItems, additionalItems: items }
  }

  const kept = Array.from(reached.values())
    .slice(isOpenApi ? 0 : 1)
    .filter(isKept)
  const schemas = Object.fromEntries(kept.map(({ name, schema }) => [name, translate(schema)]))
  const document = {
    ...dialect,
    ...translate(root()[1]),
    ...(kept.length === 0 ? {} : isOpenApi ? { components: { schemas } } : { [folder]: schemas }),
  }
  // The caller may change what it gets.
  return JSON.parse(JSON.stringify(document))
}

interface ReachedDefinition {
  name: string
  schema: JsonKeywords
  isRecursive: boolean
  uses: number
}

/** By the function that gives each. The root comes first. */
function reachedDefinitions(
  root: () => JsonDefinition,
  rootName: string,
): Map<unknown, ReachedDefinition> {
  const reached = new Map<unknown, ReachedDefinition>()
  const taken = new Set<string>()
  function note(keywords: JsonKeywords, here: string): JsonKeywords {
    const { $ref } = keywords
    const known = reached.get($ref)
    if (known !== undefined) {
      known.uses++
    } else if ($ref !== undefined) {
      const [own, schema, isRecursive = false] = ($ref as () => JsonDefinition)()
      const wanted = own === '' || $ref === root ? here : own
      let name = wanted
      for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`
      taken.add(name)
      reached.set($ref, { name, schema, isRecursive, uses: 1 })
    }
    return mapSubschemas(keywords, (inner, key) => {
      const words = key === undefined ? [here] : [here.slice(0, 40), ...(key.match(/\w+/g) ?? [])]
      return note(inner, words.join('_'))
    })
  }
  note({ $ref: root }, rootName)
  reached.forEach(({ schema, name }) => note(schema, name))
  return reached
}

function mapSubschemas(
  schema: JsonKeywords,
  change: (inner: JsonKeywords, key?: string) => JsonKeywords,
): JsonKeywords {
  const entries = Object.entries(schema).map(([keyword, value]): [string, unknown] => {
    if (/^(?:properties|patternProperties)$/.test(keyword)) {
      const inner = Object.entries(value as { [key: string]: JsonKeywords })
      const named = (key: string) => (keyword === 'properties' ? key : undefined)
      return [keyword, Object.fromEntries(inner.map(([key, it]) => [key, change(it, named(key))]))]
    }
    if (/^(?:prefixItems|anyOf|allOf)$/.test(keyword)) {
      return [keyword, (value as JsonKeywords[]).map((it) => change(it))]
    }
    const holdsOne = /^(?:items|additionalProperties|propertyNames|not)$/.test(keyword)
    return [keyword, holdsOne && value !== false ? change(value as JsonKeywords) : value]
  })
  return Object.fromEntries(entries)
}
