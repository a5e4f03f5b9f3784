import type { JsonKeywords } from './json-schema.js'

/** What a target's document starts with. */
export function dialectOf(target: string): JsonKeywords {
  if (target === 'draft-2020-12') return { $schema: 'https://json-schema.org/draft/2020-12/schema' }
  if (target === 'draft-07') return { $schema: 'http://json-schema.org/draft-07/schema#' }
  if (target === 'openapi-3.0' || target === 'openapi-3.1') return {}
  const known = 'draft-2020-12, draft-07, openapi-3.0 and openapi-3.1'
  throw new TypeError(`The target '${target}' is none of ${known}`)
}
