import type { JsonDefinition } from './definition.js'
import type { JsonKeywords } from './json-schema.js'
import { type JsonDialect, type StandardSchemaOf, standardSchemaWith } from './standard.js'

/** Its caller says what the types are. */
export function standardSchemaOf(
  read: (value: unknown) => unknown,
  assemble: (root: () => JsonDefinition, target: string, name: string) => JsonKeywords,
  name: string,
  input: () => JsonDefinition,
  output: () => JsonDefinition = input,
): StandardSchemaOf<never, never, never> {
  const documentOf = (root: () => JsonDefinition) => (options?: JsonDialect) =>
    assemble(root, options?.target ?? 'draft-2020-12', name) as never
  return standardSchemaWith(read, { input: documentOf(input), output: documentOf(output) })
}
