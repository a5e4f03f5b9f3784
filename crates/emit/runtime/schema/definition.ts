import type { JsonKeywords } from './json-schema.js'

/**
 * A schema of draft 2020-12, in which a `$ref` is the function that gives another definition.
 * One whose name is empty is named after the way to it.
 */
export type JsonDefinition = [name: string, schema: JsonKeywords, isRecursive?: true]
