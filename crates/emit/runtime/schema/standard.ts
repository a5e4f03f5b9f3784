import { issuesOfRefusal } from '../copy/issues-of.js'
import { Refusal } from '../copy/refusal.js'
import type { ValidationIssue } from '../issues/validation-issue.js'
import type { JsonKeywords } from './json-schema.js'

export function standardSchemaWith<Described>(
  read: (value: unknown) => unknown,
  jsonSchema: StandardSchemaOf<never, never, Described>['~standard']['jsonSchema'],
): StandardSchemaOf<never, never, Described> {
  return {
    '~standard': {
      version: 1,
      vendor: 'bagsakan',
      validate(value) {
        const copy = read(value)
        if (copy instanceof Refusal) return { issues: issuesOfRefusal(copy) }
        return { value: copy as never }
      },
      jsonSchema,
    },
  }
}

export type JsonDialect = { readonly target: string; readonly libraryOptions?: unknown }

/** A Standard Schema, with Standard JSON Schema. */
export type StandardSchemaOf<Input, Output, Described = JsonKeywords> = {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
    readonly validate: (
      value: unknown,
    ) => { value: Output; issues?: undefined } | { issues: ValidationIssue[] }
    readonly jsonSchema: {
      readonly input: (options?: JsonDialect) => Described
      readonly output: (options?: JsonDialect) => Described
    }
  }
}
