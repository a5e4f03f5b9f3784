// The types of the functions that `compile` gives. They mirror what a validator file declares.

export interface ValidationIssue {
  code: string
  path: (string | number)[]
  message: string
  expected: string
  received: string
  /** With the setting `reportValues`. */
  value?: unknown
}

export type ValidationResult<T> = { success: true; data: T } | { success: false; issues: ValidationIssue[] }

type ToJsonSchema = (options: { readonly target: string }) => Record<string, unknown>

/** A Standard Schema, with Standard JSON Schema. */
export interface Schema<T> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: ValidationIssue[] }
    readonly jsonSchema: { readonly input: ToJsonSchema; readonly output: ToJsonSchema }
    readonly types?: { readonly input: unknown; readonly output: T } | undefined
  }
}

export interface Compiled<T> {
  validate: (value: unknown) => value is T
  assert: (value: unknown) => asserts value is T
  check: (value: unknown) => ValidationResult<T>
  parse: (value: unknown) => T
  safeParse: (value: unknown) => ValidationResult<T>
  coerce: (value: unknown) => T
  safeCoerce: (value: unknown) => ValidationResult<T>
  serialize: (value: T) => unknown
  schema: Schema<T>
  coerceSchema: Schema<T>
  toolSchema: Schema<T>
  stringify: (value: T) => string
  mock: (overrides?: Partial<T>, options?: { seed?: number | undefined }) => T
  /** The class of what these functions throw. Each call of `compile` makes its own. */
  ValidationError: abstract new (...args: never) => TypeError & { issues: ValidationIssue[] }
  formatIssues: (issues: readonly ValidationIssue[], describe?: (issue: ValidationIssue) => string) => string
}
