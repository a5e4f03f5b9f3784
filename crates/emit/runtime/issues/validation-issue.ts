export interface ValidationIssue {
  code:
    | 'type'
    | 'missing'
    | 'value'
    | 'length'
    | 'unknown_key'
    | 'union'
    | 'too_deep'
    | 'invalid_json'
    | 'integer'
    | 'minimum'
    | 'maximum'
    | 'exclusiveMinimum'
    | 'exclusiveMaximum'
    | 'multipleOf'
    | 'minLength'
    | 'maxLength'
    | 'pattern'
    | 'format'
    | 'minItems'
    | 'maxItems'
    | 'uniqueItems'
    | 'minProperties'
    | 'maxProperties'
    | 'atLeastOne'
    | 'requires'
    | 'excludes'
    | 'requiredIf'
    | 'maxSize'
    | 'mimeType'
    | 'refine'
  /** The keys and positions that lead to the fault. */
  path: (string | number)[]
  message: string
  /** The type that was wanted, or the tag that failed. */
  expected: string
  /** The kind of value that was there, such as `string`, `null` or `array`. */
  received: string
  /** The value itself, with the setting `reportValues`. */
  value?: unknown
}
