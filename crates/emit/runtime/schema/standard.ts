import { issuesOfRefusal } from '../copy/issues-of.js'
import { Refusal } from '../copy/refusal.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import type { JsonDefinition, JsonKeywords } from './json-schema.js'

export function standardSchemaOf(
  read: (value: unknown) => unknown,
  assemble: (root: () => JsonDefinition, target: string, name: string) => JsonKeywords,
  name: string,
  input: () => JsonDefinition,
  output: () => JsonDefinition = input,
): StandardSchemaOf<never, never> {
  const documentOf = (root: () => JsonDefinition) => (options?: JsonDialect) =>
    assemble(root, options?.target ?? 'draft-2020-12', name)
  return {
    '~standard': {
      version: 1,
      vendor: 'bagsakan',
      validate(value) {
        const copy = read(value)
        if (copy instanceof Refusal) return { issues: issuesOfRefusal(copy) }
        return { value: copy as never }
      },
      jsonSchema: { input: documentOf(input), output: documentOf(output) },
    },
  }
}

type JsonDialect = { readonly target: string; readonly libraryOptions?: unknown }

/** A Standard Schema, with Standard JSON Schema. */
type StandardSchemaOf<Input, Output> = {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
    readonly validate: (
      value: unknown,
    ) => { value: Output; issues?: undefined } | { issues: ValidationIssue[] }
    readonly jsonSchema: {
      readonly input: (options?: JsonDialect) => JsonKeywords
      readonly output: (options?: JsonDialect) => JsonKeywords
    }
  }
}
