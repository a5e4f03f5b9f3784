// The schema of a language model's tool.
import { Ajv } from 'ajv'
import formats from 'ajv-formats'
import { expect, test } from 'vitest'
import { faultsOf } from '../issues/support.ts'
import type { JsonSchema, Schema } from '../parse/support.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

const ajv = formats.default(new Ajv({ strict: true }))

/** What the strict modes of OpenAI, Anthropic and Gemini share. */
function expectStrict(schema: JsonSchema): void {
  const { $ref, $defs, anyOf, type, properties, required, additionalProperties, items, minItems, format, enum: values, ...words } = schema
  expect(['title', 'description']).toEqual(expect.arrayContaining(Object.keys(words)))
  expect([$ref, anyOf, type].filter(Boolean)).toHaveLength(1)
  if ($ref) expect(schema).toEqual({ $ref })
  if (type === 'object') expect([required, additionalProperties]).toEqual([Object.keys(properties as object), false])
  expect(items !== undefined).toBe(type === 'array')
  expect([undefined, 1]).toContain(minItems)
  expect(format ?? 'date').toMatch(/^(date-time|time|date|duration|email|hostname|ipv4|ipv6|uuid)$/)
  for (const value of (values ?? []) as unknown[]) expect(typeof value).toMatch(/string|number/)
  const inner = [$defs, anyOf, properties].flatMap((it) => Object.values(it ?? {}))
  for (const it of items ? [...inner, items] : inner) expectStrict(it)
}

interface Tool {
  schema: JsonSchema
  /** The value of an answer that fits the schema, or else its faults as one text. */
  read: (answer: unknown) => unknown
  parse: Schema['~standard']['validate']
}

function toolsOf(source: string): Record<string, Tool> {
  const types = Array.from(source.matchAll(/\bexport (?:type|interface) (\w+)/g), ([, name]) => name)
  const requests = `export { ${types.map((it) => `${it}ToolSchema, ${it}Schema`)} } from './validators'`
  const project = createProject({ 'src/types.ts': source, 'src/requests.ts': requests })
  const module = project.generate<Record<string, Schema>>()
  const toolOf = (type: string): Tool => {
    const { validate, jsonSchema } = module[`${type}ToolSchema`]['~standard']
    const schema = jsonSchema.input({ target: 'draft-07' })
    expectStrict(schema)
    const printed = JSON.parse(project.exits(0, ['schema', type, '--target', 'tool']).stdout)
    expect([printed, jsonSchema.input({ target: 'anything' }), jsonSchema.output()]).toEqual([schema, schema, schema])
    const fits = ajv.compile(schema)
    function read(answer: unknown): unknown {
      expect(fits(answer), JSON.stringify(fits.errors)).toBe(true)
      const { value, issues } = validate(answer)
      return issues ? faultsOf(issues).join() : value
    }
    return { schema, read, parse: module[`${type}Schema`]['~standard'].validate }
  }
  return Object.fromEntries(types.map((type) => [type, toolOf(type)]))
}

test('what the strict modes lack is said in words, and enforced', () => {
  const { Plan } = toolsOf(`
    export const isEven = (count: number): boolean => count % 2 === 0
    /** A place. */ interface Place { city: string }
    /** Plans a trip. @title Trip @atLeastOne code seats */
    export interface Plan {
      /** Where it ends. */ to: Place
      /** @rename trip_code @pattern ^[A-Z]+$ @maxLength 3 @requires seats @example "CEB" */ code?: string
      /** @integer @minimum 2 @refine isEven */ seats?: number
      /** @default "bus" */ by: 'bus' | 'boat'
      /** @minItems 1 @uniqueItems city */ stops: Place[]
      /** @format email */ mail: string | null
    }`)
  const place = { type: 'object', properties: { city: { type: 'string' } }, required: ['city'], additionalProperties: false }
  const orNull = (schema: object, ...lines: string[]): object => ({ anyOf: [schema, { type: 'null' }], description: lines.join('\n') })
  expect(Plan.schema).toMatchObject({ title: 'Trip', description: 'Plans a trip.\nConstraints: at least one of trip_code, seats is not null' })
  expect(Plan.schema.properties).toEqual({
    to: { ...place, description: 'Where it ends.\nA place.' },
    trip_code: orNull({ type: 'string' }, 'Example: "CEB"', 'Constraints: if given, seats must not be null; pattern ^[A-Z]+$; maxLength 3'),
    seats: orNull({ type: 'integer' }, 'Constraints: minimum 2; passes isEven'),
    by: orNull({ type: 'string', enum: ['bus', 'boat'] }, 'Null stands for "bus".'),
    stops: { type: 'array', items: { ...place, description: 'A place.' }, minItems: 1, description: 'Constraints: uniqueItems by city' },
    mail: { anyOf: [{ type: 'string', format: 'email' }, { type: 'null' }] },
  })
  const to = { city: 'Cebu' }
  const answer = Object.freeze({ to, trip_code: null, seats: 2, by: null, stops: [to], mail: null })
  expect(Plan.read(answer)).toStrictEqual({ to, seats: 2, by: 'bus', stops: [to], mail: null })
  expect(Plan.read({ ...answer, trip_code: 'cebu', seats: 3, stops: [to, to] })).toBe('pattern:trip_code,maxLength:trip_code,refine:seats,uniqueItems:stops.1')
  expect(Plan.read({ ...answer, seats: null })).toBe('atLeastOne:')
  expect(Plan.read({ ...answer, trip_code: 'CEB', seats: null })).toBe('requires:seats')
  expect(Plan.parse(answer).issues).toHaveLength(2)
})

test('null is absent only where a key may be, in the member of a union that is meant', () => {
  const { Either, Tagged, Kept } = toolsOf(`
    export interface Either { it: { v: string; a?: number } | { v: number; a: number | null } }
    export interface Tagged { it: { meta: { kind?: 'a' }; n?: 1 } | { meta: { kind: 'b' } }; list: ({ kind?: 'a'; n?: 1 } | { kind: 'b' })[] }
    export interface Kept { a?: 1 | null; /** @default 1 */ b: 1 | null; c: 1 | undefined; never?: never; tags: (string | undefined)[] }`)
  expect([{ v: '', a: null }, { v: 1, a: null }].map((it) => Either.read({ it }))).toStrictEqual([{ it: { v: '' } }, { it: { v: 1, a: null } }])
  expect(Tagged.read({ it: { meta: { kind: null }, n: null }, list: [{ kind: null, n: 1 }] })).toStrictEqual({ it: { meta: {} }, list: [{ n: 1 }] })
  expect(Kept.read({ a: null, b: null, c: null, tags: [null] })).toStrictEqual({ b: null, c: undefined, tags: [undefined] })
})

test('built-ins, tuples, recursion and no arguments at all', () => {
  const { All, Tree, Forest, Empty, Nothing } = toolsOf(`
    export interface All { at: Date; big: bigint; link: URL; bytes: Uint8Array; set: Set<1 | 2>; map: Map<number, 'a'>; pair: [1, string?]; ok: true; id: \`u\${number}\` }
    export interface Tree { name?: string; /** Its branches. @minItems 0 */ kids: Tree[]; /** Its twin. */ twin?: Tree }
    export interface Forest { /** The oldest. */ first: Tree }
    export interface Empty {}
    export type Nothing = Record<string, never>`)
  const all = { at: '1970-01-01T00:00:00Z', big: '1', link: 'a:b', bytes: 'AA==', set: [1], map: [[1, 'a']], pair: [1], ok: true, id: 'u1' }
  const revived = { at: new Date(0), big: 1n, link: new URL('a:b'), bytes: new Uint8Array(1), set: new Set([1]), map: new Map([[1, 'a']]) }
  expect(All.read(all)).toStrictEqual({ ...all, ...revived })
  expect(All.read({ ...all, set: [1, 1], pair: ['a'], ok: false, id: 'x' })).toBe('uniqueItems:set.1,value:pair.0,value:ok,type:id')
  const leaf = { name: null, kids: [], twin: null }
  expect(Tree.read({ ...leaf, kids: [leaf], twin: leaf })).toStrictEqual({ kids: [{ kids: [] }], twin: { kids: [] } })
  expect(Forest.read({ first: leaf })).toStrictEqual({ first: { kids: [] } })
  expect(Forest.schema.properties).toEqual({ first: { anyOf: [{ $ref: '#/$defs/Tree' }], description: 'The oldest.' } })
  expect([Empty.read({}), Nothing.read({})]).toEqual([{}, {}])
})

test("a codec is described by its data, and a date's bounds in words", () => {
  const { Bill } = toolsOf(`
    export class Money { cents = 0 }
    /** @decoder */ export const readMoney = (data: { cents: number; note?: string }): Money => Object.assign(new Money(), { cents: data.cents })
    /** @encoder */ export const writeMoney = ({ cents }: Money): { cents: number } => ({ cents })
    export interface Bill { total: Money; /** @minimum 2030-01-01 */ due: Date; /** @format uint32 */ count: number }`)
  expect(Bill.schema.properties).toMatchObject({
    total: { required: ['cents', 'note'] },
    due: { format: 'date-time', description: 'Constraints: minimum 2030-01-01' },
    count: { type: 'integer', description: 'Constraints: format uint32' },
  })
  const bill = { total: { cents: 5, note: null }, due: '2031-01-01T00:00:00Z', count: 1 }
  expect([Bill.read(bill), Bill.read({ ...bill, due: '2029-01-01T00:00:00Z' })]).toMatchObject([{ total: { cents: 5 } }, 'minimum:due'])
})

test('a type that doubles at each level stays small, and a very large one reads its nulls', () => {
  const levels = Array.from({ length: 40 }, (_, at) => `type L${at + 1} = { a: L${at}; b: L${at} }`)
  const parts = Array.from({ length: 600 }, (_, at) => `p${at}?: { a${at}?: string; b: 1 }`)
  const project = createProject({
    'src/types.ts': `type L0 = { n: number }\n${levels.join('\n')}\nexport type Top = L40\nexport interface Wide { ${parts.join('; ')} }
      export { WideToolSchema } from './validators'`,
  })
  expect(project.exits(0, ['schema', 'Top', '--target', 'tool']).stdout.length).toBeLessThan(500_000)
  project.exits(0)
  const { validate } = project.load<Record<string, Schema>>(VALIDATORS).WideToolSchema['~standard']
  expect(validate({ p1: null, p599: { a599: null, b: 1 } })).toStrictEqual({ value: { p599: { b: 1 } } })
})

test('each place that cannot be said is an error there, and recursion is a warning', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Ask {
        lines: { counts: Record<string, number> }[]
        extra?: unknown
        byName: Map<string, 1>
        photo: File
      }
      export type Choice = { a: 1 } | { b: 1 }
      export interface Tree { kids: Tree[] }
      export { AskToolSchema, ChoiceToolSchema, TreeToolSchema } from './validators'`,
  })
  const found = project.diagnostics(1).map(({ severity, code, line, message }) => `${line} ${severity} ${code} ${message.split(' ')[0]}`)
  expect(found.toSorted()).toEqual([
    '2 error unfit-for-tool `Ask.lines[].counts`',
    '3 error unfit-for-tool `Ask.extra`',
    '4 error unfit-for-tool `Ask.byName`',
    '5 error unfit-for-tool `Ask.photo`',
    '7 error unfit-for-tool `Choice`',
    '8 warning unfit-for-tool `Tree.kids[]`',
  ])
  expect(project.exists(VALIDATORS)).toBe(false)
  expect(project.exits(1, ['schema', 'Choice', '--target', 'tool'], [/put it under a key/]).stdout).toBe('')
  project.exits(2, ['schema', 'Tree', 'Choice', '--target', 'tool'], [/one type/])
})
