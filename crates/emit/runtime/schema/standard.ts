import { issuesOfRefusal } from '../copy/issues-of.js'
import { Refusal } from '../copy/refusal.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import { assembleJsonSchema } from './assemble.js'
import type { JsonDefinition, JsonSchema } from './json-schema.js'

export function standardSchemaOf<Input, Output>(
  read: (value: unknown) => unknown,
  input: JsonDefinition[],
  output: JsonDefinition[] = input,
): StandardSchemaOf<Input, Output> {
  return {
    '~standard': {
      version: 1,
      vendor: 'bagsakan',
      validate(value) {
        const copy = read(value)
        return copy instanceof Refusal ? { issues: issuesOfRefusal(copy) } : { value: copy as Output }
      },
      jsonSchema: {
        input: (options) => assembleJsonSchema(input, options?.target),
        output: (options) => assembleJsonSchema(output, options?.target),
      },
    },
  }
}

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
      readonly input: (options?: { readonly target: string }) => JsonSchema
      readonly output: (options?: { readonly target: string }) => JsonSchema
    }
  }
}
