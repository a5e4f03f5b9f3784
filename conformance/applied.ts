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

// Awkward arguments, which find an evaluator's faults best. Each name takes each of them; a use that does not compile is dropped.

const TOPS = ['any', 'never', 'unknown']
const SCALARS = ['boolean', "'a' | 1 | undefined", 'string', 'number & { __brand: 1 }', 'null', '`a${string}`', '-1.5 | 2n']
const OBJECTS = [
  '{}',
  '{ a?: 1; readonly b: string | undefined; c: never; d: any }',
  '{ [key: string]: number; id: 1 }',
  '{ [index: number]: string; [key: `x-${string}`]: boolean; 0: "zero"; first_name?: null }',
  '{ a: 1; b?: 2 } | { a: 3; c: { d?: 4[] } }',
  '{ a: { b?: 1 } } & { a: { c: 2 }; d?: undefined }',
  '{ run<T>(value: T): T; at?: Date; tags: Set<string>; byId: Map<string, { a?: 1 }> }',
  '{ rows: [first: { a?: 1 }, second?: 2, ...rest: { b: 3 }[]]; grid?: readonly (readonly 1[])[] | null }',
  "Partial<Record<'a' | 'b_c', boolean>>",
]
const LISTS = ['[]', '[1, 2?]', "[string, ...number[]]", "[...string[], 1, 'z']", 'readonly [1, [2, [3]], { a?: 4 }?]', 'boolean[]', '[1] | [2, 3]', '[any, never, undefined]']
const FUNCTIONS = [
  '<T>(value: T) => T',
  '<T extends { a: 1 }, K extends keyof T>(from: T, key?: K) => Promise<T[K]>',
  '(this: Date, a: 1, b?: 2, ...rest: 3[]) => void',
  '{ (a: 1): 2; (a: 3): Promise<4> }',
  '(value: unknown) => value is string',
]
const TEXTS = ["''", "'fooBar' | 'foo-bar_2'", "' XMLHttp2Request '", 'string', '`a.${number}.b`', 'Uppercase<string>', "'-12.50'", 'any', 'never']
const NUMBERS = ['0', '-3', '2.5', '1 | 4', 'number', 'any', 'never']
const KEYS = ["'a'", "'a' | 'b'", 'never', 'any', 'string']

const OBJECT_LIKE = [...TOPS, ...OBJECTS, ...LISTS.slice(1, 5), FUNCTIONS[0] as string]
const LIST_LIKE = ['any', 'never', ...LISTS]
const ANYTHING = [...TOPS, ...SCALARS, ...OBJECTS.slice(0, 5), ...LISTS.slice(0, 4), ...FUNCTIONS.slice(0, 2)]

/** Each of the first arguments with each of the second. */
function crossed(firsts: string[], seconds: string[]): string[] {
  return firsts.flatMap((first) => seconds.map((second) => `${first}, ${second}`))
}

/** Each argument with itself and with the next two, as all pairs would be too many. */
function paired(all: string[]): string[] {
  return all.flatMap((first, at) => [0, 1, 2].map((step) => `${first}, ${all[(at + step) % all.length]}`))
}

/** A function's guard says only that it is one, so its parts are read back. */
function signatures(uses: string[]): string[] {
  return uses.flatMap((use) => [`Parameters<${use}>`, `Awaited<ReturnType<${use}>>`])
}

const WITH_KEYS = crossed(['any', ...OBJECTS.slice(1, 6), '[1, 2?]'], KEYS)
const WITH_VALUES = crossed(['any', ...OBJECTS.slice(1, 5), OBJECTS[6] as string], ['number', 'undefined', 'any', 'never', '(value: 1) => 1'])
const WITH_PATHS = crossed(OBJECTS.slice(1, 8), ["'a'", "'a.b' | 'c.d'", "'rows.0.a'", '`rows.${number}.b`'])
const TWO_OBJECTS = paired(['any', 'never', ...OBJECTS])

export const AWKWARD_TYPE_FEST: string[] = [
  ...apply(
    `IsAny IsNever IsUnknown IsNull IsUndefined IsUnion IsLiteral IsStringLiteral IsNumericLiteral IsBooleanLiteral IsOptional IsNullable
    IsEmptyObject Jsonify Simplify SimplifyDeep LiteralToPrimitive LiteralToPrimitiveDeep Arrayable Optional IterableElement TupleToUnion
    UnionToIntersection KeysOfUnion ConditionalSimplifyDeep NonNullableDeep PartialDeep ReadonlyDeep WritableDeep`,
    ...ANYTHING,
  ),
  ...apply(
    `Writable RequiredDeep PartialOnUndefinedDeep UndefinedOnPartialDeep OmitIndexSignature PickIndexSignature UnwrapPartial UnwrapRequired
    RequireAtLeastOne RequireExactlyOne RequireAllOrNone RequireOneOrNone SingleKeyObject NonEmptyObject SetNonNullable ValueOf Stringified
    Entry KeyAsString OptionalKeysOf RequiredKeysOf ReadonlyKeysOf WritableKeysOf HasOptionalKeys HasReadonlyKeys Paths AllUnionFields
    SharedUnionFields SharedUnionFieldsDeep ExclusifyUnion CamelCasedPropertiesDeep SnakeCasedProperties`,
    ...OBJECT_LIKE,
  ),
  ...apply(
    `SplitOnRestElement ExtractRestElement ExcludeRestElement TupleToObject IsTuple ArrayIndices ArrayValues ArrayTail ArrayElement ArrayLength
    ArrayReverse LastArrayElement`,
    ...LIST_LIKE,
  ),
  ...apply('ArraySlice', ...crossed(LIST_LIKE, ['1', '0, -1'])),
  ...apply('ArraySplice', ...crossed(LIST_LIKE, ["1, 1, ['x']"])),
  ...apply('Includes AllExtend SomeExtend', ...crossed(LIST_LIKE, ['1', 'boolean', 'any'])),
  ...apply('Join', ...crossed(LIST_LIKE, ["'-'"])),
  ...apply('CamelCase KebabCase PascalCase Words Trim IsLowercase IsUppercase StringToNumber StringToArray StringLength NonEmptyString', ...TEXTS),
  ...apply('Split RemovePrefix RemoveSuffix', ...crossed(TEXTS, ["'.'", "'foo' | '0'"])),
  ...apply('Integer Float Negative NonNegative IsNegative IsInteger Absolute UnionMax TupleOf', ...NUMBERS),
  ...apply('Sum Subtract GreaterThan LessThanOrEqual', ...paired(NUMBERS)),
  ...apply('And Or Xor', ...paired(['true', 'false', 'boolean', 'any', 'never'])),
  ...apply('IsEqual ExtendsStrict ExcludeExactly ExtractExactly', ...paired([...ANYTHING, ...FUNCTIONS.slice(2)])),
  ...apply(
    'Except DistributedOmit DistributedPick SetOptional SetRequired SetReadonly IsOptionalKeyOf IsReadonlyKeyOf',
    ...WITH_KEYS,
  ),
  ...apply('ConditionalKeys ConditionalPick ConditionalExcept ConditionalPickDeep Schema', ...WITH_VALUES),
  ...apply('Get PickDeep OmitDeep SetRequiredDeep SetNonNullableDeep', ...WITH_PATHS),
  ...apply('Merge ObjectMerge MergeDeep MergeExclusive Spread Exact', ...TWO_OBJECTS),
  ...apply('MergeDeep Spread', ...paired(LISTS)),
  ...apply('AsyncReturnType', ...FUNCTIONS),
  ...signatures([...apply('Asyncify', ...FUNCTIONS), ...apply('SetReturnType SetParameterType', ...crossed(FUNCTIONS, ['[1]']))]),
  ...apply('UnionToTuple UnionLength', 'never', 'boolean', "'b' | 'a'"),
]

export const AWKWARD_TS_ESSENTIALS: string[] = [
  ...apply(
    `IsAny IsNever IsUnknown NonUnion UnionToIntersection UnionKeys Prettify ValueOf Buildable DeepPartial DeepRequired DeepReadonly DeepWritable
    DeepNullable DeepNonNullable DeepUndefinable`,
    ...new Set([...ANYTHING, ...OBJECT_LIKE]),
  ),
  ...apply(
    `Writable NonNever OmitNeverProperties Paths PublicInterface RequireAtLeastOne RequireAtMostOne OptionalKeys RequiredKeys ReadonlyKeys
    WritableKeys NonEmptyObject DictionaryValues DeepCamelCaseProperties`,
    ...OBJECT_LIKE,
  ),
  ...apply('IsTuple ElementOf Head Tail MergeN', ...LIST_LIKE),
  ...apply('CamelCase', ...TEXTS),
  ...apply('PredicateType', ...FUNCTIONS),
  ...apply('StrictOmit MarkOptional MarkRequired MarkReadonly MarkWritable', ...WITH_KEYS),
  ...apply('PickProperties OmitProperties PickKeys', ...WITH_VALUES),
  ...apply('PathValue DeepMarkOptional DeepMarkRequired', ...WITH_PATHS),
  ...apply('DeepOmit DeepPick', ...crossed(OBJECTS, ['{ a: true }', '{ a: { b: true } }', '{ rows: { a: true }[] }'])),
  ...apply('Merge XOR Exact', ...TWO_OBJECTS),
  ...apply('IsExact', ...paired(ANYTHING)),
]

export const AWKWARD_TS_TOOLBELT: string[] = [
  ...apply('A.Await A.Compute A.Keys A.KnownKeys F.Narrow F.NoInfer U.IntersectOf U.NonNullable', ...ANYTHING),
  ...apply('A.Equals A.Extends A.Contains A.Cast A.Try U.Diff U.Intersect U.Select', ...paired(ANYTHING)),
  ...apply(
    `O.AtLeast O.Compulsory O.CompulsoryKeys O.NonNullable O.NullableKeys O.Nullable O.Optional O.OptionalKeys O.Paths O.Readonly O.ReadonlyKeys
    O.Required O.RequiredKeys O.Undefinable O.UndefinableKeys O.UnionOf O.Writable O.WritableKeys O.Invert U.Merge U.Strict`,
    ...OBJECT_LIKE,
  ),
  ...apply('O.Partial', ...crossed(OBJECT_LIKE, ["'deep'"])),
  ...apply('A.At O.Pick O.Omit O.Either O.Has O.Nullable', ...WITH_KEYS),
  ...apply('O.Select O.Filter O.SelectKeys O.Includes', ...WITH_VALUES),
  ...apply('O.Path O.HasPath O.P.Pick O.P.Omit', ...crossed(OBJECTS, ["['a']", "['a' | 'c', 'b' | 'd']", "['rows', '0']"])),
  ...apply('O.Merge O.Patch O.Overwrite O.Diff O.Exclude O.Intersect O.Modify O.Unionize', ...TWO_OBJECTS),
  ...apply('O.Merge O.Patch', ...crossed(TWO_OBJECTS, ["'deep'"])),
  ...apply(
    `L.Compulsory L.Flatten L.Head L.Last L.LastKey L.Length L.NonNullable L.ObjectOf L.Optional L.OptionalKeys L.Partial L.Pop L.Required
    L.RequiredKeys L.Reverse L.Tail L.UnionOf L.UnNest L.Writable`,
    ...LIST_LIKE,
  ),
  ...apply('L.Concat L.Longest L.Shortest L.Merge L.Zip', ...paired(LISTS)),
  ...apply('L.Append L.Prepend L.Drop L.Take L.Pick L.Omit L.Filter L.Includes', ...crossed(LIST_LIKE, ['1'])),
  ...apply('F.Length F.Parameters F.Return', ...FUNCTIONS),
  ...signatures(apply('F.Promisify', ...FUNCTIONS)),
  ...apply('N.Absolute N.IsNegative N.Negate', ...NUMBERS),
  ...apply('N.Add N.Greater', ...paired(NUMBERS)),
  ...apply('S.Length S.Split', ...TEXTS),
  ...apply('U.ListOf U.Last', 'never', 'boolean', "'b' | 'a'"),
]

export const AWKWARD_UTILITY_TYPES: string[] = [
  ...apply('DeepPartial DeepRequired DeepReadonly DeepNonNullable Mutable Unionize ValuesType OptionalKeys MutableKeys FunctionKeys', ...OBJECT_LIKE),
  ...apply('PickByValue PickByValueExact OmitByValueExact', ...WITH_VALUES),
  ...apply('Assign Overwrite Diff', ...TWO_OBJECTS),
]
