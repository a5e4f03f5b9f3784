import { dialectOf } from './dialect.js'
import type { JsonDefinition } from './definition.js'
import type { JsonKeywords } from './json-schema.js'

/** For a definition that refers to no other, and is the same in every dialect. */
export function plainDocument(root: () => JsonDefinition, target: string): JsonKeywords {
  return { ...dialectOf(target), ...root()[1] }
}
