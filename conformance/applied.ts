// Uses of the type-level libraries, whose exports mean nothing until they get arguments.

const ORDER = '{ order_id: number; readonly placed_by: string; note?: string | null; ship_to: { post_code: string; lines?: string[] } }'
const NESTED = "{ items: { sku: string; size?: 'S' | 'L' }[]; pair: [string, number]; seen?: Date; totals: Record<string, number> }"
const FIGURE = "{ kind: 'dot'; x: number } | { kind: 'box'; x: number; w?: number }"
const TWO_KEYS = "'placed_by' | 'note'"

/** Each of the names, which white space separates, applied to each list of arguments. */
function apply(names: string, ...argumentLists: string[]): string[] {
  return names.split(/\s+/).flatMap((name) => argumentLists.map((list) => `P.${name}<${list}>`))
}

export const TYPE_FEST: string[] = [
  ...apply('PartialDeep RequiredDeep ReadonlyDeep WritableDeep Simplify SimplifyDeep Jsonify UndefinedOnPartialDeep', ORDER, NESTED),
  ...apply('CamelCasedPropertiesDeep KebabCasedProperties PascalCasedProperties Paths Entries ValueOf', ORDER, NESTED),
  ...apply('OptionalKeysOf RequiredKeysOf ReadonlyKeysOf WritableKeysOf NonEmptyObject', ORDER),
  ...apply('SetOptional SetRequired SetNonNullable Except RequireAtLeastOne RequireExactlyOne RequireAllOrNone', `${ORDER}, ${TWO_KEYS}`),
  ...apply('Merge MergeDeep Spread OverrideProperties', `${ORDER}, { order_id: string; ship_to: { post_code: number } }`),
  ...apply('Get PickDeep OmitDeep SetRequiredDeep', `${ORDER}, 'ship_to.lines'`),
  ...apply('ConditionalPick ConditionalExcept ConditionalKeys Schema', `${ORDER}, string`),
  ...apply('KeysOfUnion SharedUnionFields AllUnionFields ExclusifyUnion', FIGURE),
  ...apply('DistributedOmit DistributedPick', `${FIGURE}, 'x'`),
  ...apply('CamelCase SnakeCase KebabCase ScreamingSnakeCase Words Trim', "' someHTTP header_2 '"),
  ...apply('Sum Subtract IntRange IntClosedRange GreaterThan', '3, 14'),
  ...apply('ArrayTail LastArrayElement ArrayValues ArrayIndices', "[1, 'b', true]"),
]

export const TS_ESSENTIALS: string[] = [
  ...apply('DeepPartial DeepRequired DeepReadonly DeepWritable DeepNullable DeepNonNullable DeepUndefinable Buildable', ORDER, NESTED),
  ...apply('DeepCamelCaseProperties Paths Prettify ValueOf Writable', ORDER, NESTED),
  ...apply('OptionalKeys RequiredKeys ReadonlyKeys WritableKeys', ORDER),
  ...apply('MarkOptional MarkRequired MarkReadonly MarkWritable StrictOmit RequireAtLeastOne RequireAtMostOne', `${ORDER}, ${TWO_KEYS}`),
  ...apply('PickProperties OmitProperties PickKeys', `${ORDER}, string`),
  ...apply('DeepOmit DeepPick', `${ORDER}, { ship_to: { post_code: true } }`),
  ...apply('Merge XOR', `${ORDER}, { order_id: string; paid: boolean }`),
  ...apply('PathValue', `${ORDER}, 'ship_to.post_code'`),
  ...apply('StrictExtract', `${FIGURE}, { kind: 'dot' }`),
  ...apply('Head Tail ElementOf', "[1, 'b', true]"),
  ...apply('NonEmptyArray ArrayOrSingle Dictionary SafeDictionary', FIGURE),
  ...apply('CamelCase', "'some_long-name'"),
]

export const UTILITY_TYPES: string[] = [
  ...apply('DeepPartial DeepRequired DeepReadonly DeepNonNullable Mutable Unionize ValuesType $Keys $Values $Shape', ORDER, NESTED),
  ...apply('OptionalKeys RequiredKeys ReadonlyKeys MutableKeys NonFunctionKeys', ORDER),
  ...apply('Optional Required Omit', `${ORDER}, ${TWO_KEYS}`),
  ...apply('PickByValue PickByValueExact OmitByValue OmitByValueExact', `${ORDER}, string`),
  ...apply('Assign Overwrite Diff Intersection', `${ORDER}, { order_id: string; paid: boolean }`),
  ...apply('SetDifference SetIntersection SymmetricDifference', '1 | 2 | 3, 3 | 4'),
]

export const TS_TOOLBELT: string[] = [
  ...apply('O.Partial O.Required O.Readonly O.Writable O.NonNullable O.Paths A.Compute', ORDER, NESTED),
  ...apply('O.OptionalKeys O.RequiredKeys O.NullableKeys O.ReadonlyKeys O.UnionOf', ORDER),
  ...apply('O.Pick O.Omit O.Optional O.Nullable O.Either O.AtLeast O.Compulsory O.Undefinable', `${ORDER}, ${TWO_KEYS}`),
  ...apply('O.Merge O.Patch O.Overwrite O.Diff O.Exclude O.Intersect', `${ORDER}, { order_id: string; paid: boolean }`),
  ...apply('O.Select O.Filter O.SelectKeys', `${ORDER}, string`),
  ...apply('O.Path O.P.Pick O.P.Omit', `${ORDER}, ['ship_to', 'post_code']`),
  ...apply('U.Strict U.Merge U.Nullable', FIGURE),
  ...apply('L.Head L.Tail L.Last L.Pop L.Reverse L.Length L.UnionOf L.ObjectOf L.Flatten', "[1, ['b'], true]"),
  ...apply('L.Concat L.Zip L.Append', "[1, 2], ['a', 'b']"),
  ...apply('N.Add N.Sub N.Greater N.Range', '3, 14'),
  ...apply('S.Split', "'a/b/c', '/'"),
  ...apply('S.Join', "['a', 'b'], '-'"),
  ...apply('S.Replace', "'a/b/c', '/', '.'"),
]

export const JSON_SCHEMA_TO_TS: string[] = apply(
  'FromSchema',
  "{ type: 'string' }",
  "{ type: ['integer', 'null'] }",
  "{ enum: ['a', 1, true] }",
  "{ const: { a: [1] } }",
  "{ type: 'array'; items: { type: 'boolean' } }",
  "{ type: 'array'; items: [{ type: 'string' }, { type: 'number' }]; minItems: 1; additionalItems: false }",
  "{ type: 'object'; properties: { a: { type: 'string' }; b: { type: 'number' } }; required: ['a'] }",
  "{ type: 'object'; properties: { a: { type: 'string'; default: 'x' } }; additionalProperties: false }",
  "{ type: 'object'; additionalProperties: { type: 'number' } }",
  "{ anyOf: [{ type: 'string' }, { type: 'array'; items: { type: 'string' } }] }",
  "{ type: 'object'; properties: { a: { type: 'string' }; b: { type: 'string' } }; oneOf: [{ required: ['a'] }, { required: ['b'] }] }",
  "{ allOf: [{ type: 'object'; properties: { a: { type: 'string' } } }, { type: 'object'; required: ['a'] }] }",
  "{ type: 'object'; properties: { id: { $ref: '#/definitions/id' } }; definitions: { id: { type: 'integer' } } }",
  "{ type: 'string'; nullable: true }",
  "{ enum: [1, 2, 3]; not: { const: 2 } }, { parseNotKeyword: true }",
)
