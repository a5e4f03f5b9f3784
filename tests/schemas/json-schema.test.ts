// The JSON Schema of a type, in each dialect.
import { expect, test } from 'vitest'
import { show } from '../issues/support.ts'
import { generate, type Generated, type Kinds } from '../parse/support.ts'
import { FORMAT_SAMPLES } from '../runtime/format-samples.ts'
import { createProject } from '../support/index.ts'
import { compileSchema, TARGETS } from './support.ts'

const inputOf = ({ schema }: Kinds, target = 'openapi-3.0'): unknown => schema.jsonSchema.input({ target })

/** Ajv and safeParse take the `good` data and refuse the `bad`, and the command prints the same schemas. */
function expectVerdicts({ types, project }: Generated<unknown>, rows: [type: string, good: unknown[], bad: unknown[]][]): void {
  for (const [type, good, bad] of rows) {
    const { parse, schema } = types[type]
    for (const target of TARGETS) {
      const document = schema.jsonSchema.input({ target })
      expect.soft(JSON.parse(project.exits(0, ['schema', type, '--target', target]).stdout)).toEqual(document)
      const fits = compileSchema(document, target)
      // OpenAPI 3.0 may take more.
      for (const data of target === 'openapi-3.0' ? good : [...good, ...bad]) {
        const verdict = good.includes(data)
        expect.soft([fits(data), parse.result(data).success], `${type}, ${target}: ${show(data)}`).toEqual([verdict, verdict])
      }
    }
  }
}

test('the input is what parse reads, and the output what serialize writes', () => {
  const { Event } = generate(`
    export const text = (count: number): string => String(count)
    /** Something that happens. */
    export interface Event {
      /** When it starts. @rename starts_at */ at: Date
      /** @default 1 @minimum 1 @encode text */ seats: number
      kind?: 'talk' | 'walk' | null
    }`).types
  const kind = { anyOf: [{ type: 'string', enum: ['talk', 'walk'] }, { type: 'null' }] }
  const common = { $schema: 'https://json-schema.org/draft/2020-12/schema', type: 'object', description: 'Something that happens.' }
  const [moment, day] = ['date-time', 'date'].map((format) => ({ type: 'string', format }))
  const description = 'When it starts.'
  expect(Event.schema).toMatchObject({ version: 1, vendor: 'bagsakan' })
  expect(Event.schema.jsonSchema.input()).toStrictEqual({
    ...common,
    properties: { starts_at: { anyOf: [moment, day], description }, seats: { type: 'number', minimum: 1, default: 1 }, kind },
    required: ['starts_at'],
  })
  expect(Event.schema.jsonSchema.output()).toStrictEqual({
    ...common,
    properties: { starts_at: { ...moment, description }, seats: { type: 'string' }, kind },
    required: ['starts_at', 'seats'],
  })
  expect(inputOf(Event)).toHaveProperty('properties.kind', { type: 'string', nullable: true, enum: ['talk', 'walk', null] })
  expect(() => inputOf(Event, 'draft-04')).toThrow(/'draft-04' is none of/)
  expect(Event.schema.jsonSchema.input().required).not.toBe(Event.schema.jsonSchema.input().required)
})

test('shared and recursive types are references', () => {
  const { Route, Tree, Forest } = generate(`
    interface Stop { name: string }
    export interface Route { from: Stop; /** The end. */ to: Stop; once: { stop: boolean } }
    export interface Tree { children: Tree[] }
    export interface Forest { first: Tree }`).types
  const stop = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] }
  const description = 'The end.'
  const tree = ($ref: string): object => ({ properties: { children: { items: { $ref } } } })
  expect(TARGETS.map((target) => inputOf(Route, target))).toMatchObject([
    { properties: { to: { $ref: '#/$defs/Stop', description } }, $defs: { Stop: stop } },
    { properties: { to: { allOf: [{ $ref: '#/definitions/Stop' }], description } }, definitions: { Stop: stop } },
    { properties: { from: stop, to: { ...stop, description } } },
    { properties: { from: stop, to: { ...stop, description } } },
  ])
  expect(inputOf(Tree, 'draft-07')).toMatchObject(tree('#'))
  expect(inputOf(Forest, 'draft-2020-12')).toMatchObject({ $defs: { Tree: tree('#/$defs/Tree') } })
  const component = tree('#/components/schemas/Tree')
  expect(inputOf(Tree)).toMatchObject({ ...component, components: { schemas: { Tree: component } } })
})

test('types with one name, or one that no pointer can hold, stay apart', () => {
  const generated = generate(`
    namespace A { export type Item<T = 1> = { a: T; next?: Item<T> } }
    namespace B { export type Item<T = 1> = { b: T; next?: Item<T> } }
    interface Größe { c: 1; next?: Größe }
    interface 型 { d: 1; next?: 型 }
    export type All = [A.Item, B.Item, A.Item<'a/b'>, Größe, 型]`)
  const all = [{ a: 1 }, { b: 1 }, { a: 'a/b' }, { c: 1 }, { d: 1 }]
  const mixed = all.map((it, at) => all.with(at, { ...it, next: all.at(at - 1) } as never))
  expectVerdicts(generated, [['All', [all.map((it) => ({ ...it, next: it }))], mixed]])
})

test('a type that doubles at each level stays small', () => {
  const levels = Array.from({ length: 40 }, (_, at) => `type L${at + 1} = { a: L${at}; b: L${at} }`)
  const { Top } = generate(`type L0 = { n: number }\n${levels.join('\n')}\nexport type Top = L40`).types
  for (const target of TARGETS) expect(JSON.stringify(inputOf(Top, target)).length).toBeLessThan(5_000_000)
})

test('constraints become keywords', () => {
  const generated = generate(`
    enum Bits { A = 1, B = 4 }
    /** @minItems 1 */ type Some = { a: 1 }[]
    /** @minimum 0 */ type Natural = number
    /** @flags */ export type Flags = Bits
    /** @exclusiveMinimum 0 @minimum -1 @maximum 5 */ export type Bounds = Natural | null
    /** @maxItems 2 */ export type Few = Some | [Some]
    /** @minimum 2 */ export type Picked = 1 | 2 | 'a'
    /** @minLength 1 @minItems 1 */ export type Anything = unknown
    /** @pattern a$ @minLength 3 */ export type Text = \`x.\${string}\`
    /** @maxProperties 1 */ export type Pairs = Map<number, 1>
    /** @atLeastOne a b @strict */
    export interface Ties {
      /** @rename x @requires c */ a?: 1
      /** @excludes a */ b?: 1
      /** @requiredIf mode "full" */ c?: 1
      /** @default "full" */ mode: 'full' | 'light'
    }`)
  expectVerdicts(generated, [
    ['Flags', [0, 1, 5], [2, 8, 0.5]],
    ['Bounds', [5, 0.1, null], [0, 6]],
    ['Few', [[{ a: 1 }], [[{ a: 1 }]]], [[], [[]], [{ a: 1 }, { a: 1 }, { a: 1 }]]],
    ['Picked', [2, 'a'], [1, 3]],
    ['Anything', [null, 0, 'a', [0], {}], ['', []]],
    ['Text', ['x.a'], ['xaa', 'x.b', 'ax.a']],
    ['Pairs', [[[1, 1]]], [[[1, 1], [2, 1]], [[1]]]],
    ['Ties', [{ x: 1, c: 1 }, { b: 1, mode: 'light' }], [{ c: 1 }, { x: 1, mode: 'light' }, { x: 1, b: 1, c: 1 }, { b: 1 }, { a: 1, c: 1 }]],
  ])
})

test('built-ins, tuples and index signatures', () => {
  const generated = generate(`
    /** @minimum 0 */ export type Big = bigint
    export type Bytes = Uint8Array
    export type Tags = Set<string>
    export type Keyed = Map<'a' | 'b', Date>
    export type Short = [1, 2?, 3?]
    export type Empty = []
    export type Numbered = { length: string; [key: number]: 1 }
    /** @strict */ export type Prefixed = { 'x-own': 1; [key: \`x-\${string}\`]: 1 | 2 }
    export type Twice = { [key: \`x-\${string}\`]: number } & { [key: string]: 1 | 'a' }
    /** @minLength 2 */ type Name = string
    export type Names = { a?: 1 } & Record<Name, 1>
    export type Unread = { run?: () => void; never?: never; gone: undefined }
    export type Nothing = never`)
  expectVerdicts(generated, [
    ['Big', ['1', 1], [-1, 1.5, '1.5', 2 ** 53]],
    ['Bytes', ['', 'AA=='], ['A', 'AA', '-_-_']],
    ['Tags', [['a', 'b']], [['a', 'a'], [1]]],
    ['Keyed', [{ a: '2024-02-29' }], [{ c: '2024-02-29' }, { a: '2023-02-29' }, { a: '2024-01-01T10:00:00' }]],
    ['Short', [[1], [1, 2, 3]], [[], [1, 3], [1, 2, 3, 4]]],
    ['Empty', [[]], [[1]]],
    ['Numbered', [{ length: '', 1: 1, '01': 2 }], [{ length: '', '-1.5': 2 }]],
    ['Prefixed', [{ 'x-own': 1, 'x-a': 2 }], [{ 'x-own': 2 }, { 'x-own': 1, 'x-a': 3 }, { 'x-own': 1, y: 1 }]],
    ['Twice', [{ 'x-a': 1, b: 'a' }], [{ 'x-a': 'a' }, { b: 2 }]],
    ['Names', [{ a: 1, bb: 1 }], [{ b: 1 }]],
    ['Unread', [{}], [{ run: 1 }, { never: 1 }, { gone: null }]],
    ['Nothing', [], [null, {}]],
  ])
})

test('intersections keep the tags of their keys and the positions of their lists', () => {
  const generated = generate(`
    /** @pattern ^u_ */ type UserKey = string & { readonly __brand: 'UserKey' }
    /** @maxLength 3 */ type Extension = \`x-\${string}\`
    export type Branded = Record<UserKey, number>
    export type Extended = { 'x-named': 1 } & Record<Extension, 1>
    export type Filled = string[] & { 0: string }
    export type Second = (string | number)[] & { 1?: number }
    export type Two = string[] & { length: 2 | 0 }
    export type Headed = (string | number)[] & [string, ...unknown[]]`)
  expectVerdicts(generated, [
    ['Branded', [{ u_1: 1 }], [{ x: 1 }, { u_1: '' }]],
    ['Extended', [{ 'x-named': 1, 'x-a': 1, other: 2 }], [{ 'x-named': 1, 'x-ab': 1 }]],
    ['Filled', [['a', 'b']], [[], [1]]],
    ['Second', [[], ['a', 1, 'b']], [['a', 'b'], [true]]],
    ['Two', [[], ['a', 'b']], [['a'], ['a', 'b', 'c']]],
    ['Headed', [['a', 1]], [[], [1], ['a', true]]],
  ])
})

test('null in a list, sized integers and codecs', () => {
  const generated = generate(`
    export class Money { cents = 0 }
    /** @pattern ^\\d+$ */ type Digits = string
    /** @decoder */ export const readMoney = (text: Digits): Money => Object.assign(new Money(), { cents: Number(text) })
    /** @encoder */ export const writeMoney = (money: Money): number => money.cents
    export interface Bill { /** @minProperties 1 */ total: Money; parts?: Set<Money> }
    export type Holes = [1 | undefined, ...(2 | undefined)[]]
    /** @format int32 */ export type Small = number`)
  expectVerdicts(generated, [
    ['Bill', [{ total: '1', parts: ['1', '1'] }], [{ total: 'x' }, { total: { cents: 1 } }]],
    ['Holes', [[null, null, 2]], [[2], [1, 1]]],
    ['Small', [2 ** 31 - 1], [2 ** 31, 0.5]],
  ])
  expect(generated.types.Bill.schema.jsonSchema.output()).toHaveProperty('properties.total', { type: 'number' })
  expect(inputOf(generated.types.Small)).toHaveProperty('format', 'int32')
})

test('annotations and uploads are said as each dialect says them', () => {
  const generated = generate(`
    /** @title Place @deprecated */ interface Stop { name: string }
    export interface Lamp {
      /** @title Power @example 40 @example 60 @example lamp.watts * 2 @readOnly */ watts: number
      /** @writeOnly @example {"name": "Cebu"} */ at?: Stop
      /** @maxSize 1kB @mimeType image/png */ photo?: File
    }`)
  expectVerdicts(generated, [['Lamp', [{ watts: 1 }], [{ watts: 1, photo: {} }]]])
  const watts = { type: 'number', title: 'Power', readOnly: true }
  const at = { title: 'Place', deprecated: true, writeOnly: true }
  const photo = { type: 'string', format: 'binary', maxLength: 1000 }
  expect(TARGETS.map((target) => inputOf(generated.types.Lamp, target))).toMatchObject(
    [
      { watts: { ...watts, examples: [40, 60] }, at, photo: { not: {} } },
      { watts: { ...watts, examples: [40, 60] }, at, photo: { not: {} } },
      { watts: { ...watts, example: 40 }, at: { ...at, example: { name: 'Cebu' } }, photo },
      { watts: { ...watts, examples: [40, 60] }, at, photo: { ...photo, contentMediaType: 'image/png' } },
    ].map((properties) => ({ properties })),
  )
})

test('only the schema of an object is typed as one, and it is one', () => {
  const { types, project } = generate(`
    export const isFine = (_: Tree): boolean => true
    export interface Tree { children: Tree[] }
    /** @minProperties 1 */ export type Filled = Tree
    /** @refine isFine */ export type Fine = Tree
    export type Maybe = Tree | null`)
  const asObject = (type: string): string => `export const of${type}: { type: 'object' } = v.${type}Schema['~standard'].jsonSchema.input()`
  project.write('src/use.ts', ["import * as v from './validators'", ...Object.keys(types).map(asObject)].join('\n'))
  expect(project.typeErrors('src/use.ts')).toEqual([expect.stringMatching(/^use.ts:5 /)])
  for (const target of TARGETS) expect([types.Tree, types.Filled, types.Fine].map((it) => inputOf(it, target))).toMatchObject(Array(3).fill({ type: 'object' }))
})

test('several types make one document, in which each stands once', () => {
  const project = createProject({
    'src/types.ts': `
      interface Place { city: string | null }
      export interface Shop { place: Place; owner: { name: string } }
      export type Store = Shop
      export interface Farm { /** Where it is. */ place: Place; shops: Shop[]; next?: Farm }
      export type Id = string
      export type 型 = 1
      export type 形 = 2`,
  })
  expect(JSON.parse(project.exits(0, ['schema', '型', '形']).stdout).$defs).toMatchObject({ Type: { const: 1 }, Type_2: { const: 2 } })
  const farm = { place: { city: null }, shops: [{ place: { city: 'a' }, owner: { name: 'b' } }] }
  for (const target of TARGETS) {
    const { stdout } = project.exits(0, ['schema', 'Farm', 'Shop', 'Store', 'Id', 'Shop', '--target', target])
    const { openapi: _version, info: _info, paths: _paths, ...document } = JSON.parse(stdout)
    const folder = { 'draft-2020-12': '$defs', 'draft-07': 'definitions' }[String(target)] ?? 'components/schemas'
    const schemas = document[folder] ?? document.components.schemas
    expect(Object.keys(schemas).toSorted()).toEqual(['Farm', 'Id', 'Place', 'Shop', 'Store'])
    expect([schemas.Store, schemas.Farm.properties.shops.items]).toEqual(Array(2).fill({ $ref: `#/${folder}/Shop` }))
    const fits = compileSchema({ ...document, allOf: [{ $ref: `#/${folder}/Farm` }] }, target)
    expect([fits({ ...farm, next: farm }), fits({ ...farm, next: { ...farm, shops: [{}] } })]).toEqual([true, false])
  }
})

test("a format of our own becomes a pattern that takes all of the format's texts", () => {
  const formats = ['url', 'base64', 'json', 'jwt', 'mime-type', 'semver', 'phone', 'object-id', 'numeric', 'ulid', 'hex', 'cidr']
  const { types } = generate(formats.map((it, at) => `/** @format ${it} */ export type T${at} = string`).join('\n'))
  for (const [at, format] of formats.entries()) {
    const fits = compileSchema(types[`T${at}`].schema.jsonSchema.input(), 'draft-2020-12')
    const [good, bad] = FORMAT_SAMPLES[format]
    expect.soft(good.filter((text) => !fits(text)), format).toEqual([])
    expect.soft(bad.every(fits), format).toBe(format === 'json')
  }
})
