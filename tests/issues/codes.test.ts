// The code, the path and the order of issues.
import { expect, test } from 'vitest'
import { judge } from './support.ts'

test('each sort of fault has its code', () => {
  const { expectKeys, expectRows } = judge(
    'Stop',
    `enum Zone { Inner = 1, Outer = 2 }
    export interface Stop {
      open?: boolean; mode?: 'bus' | 'tram'; kind?: 'stop'; zone?: Zone; at?: [number, number]; legs?: [string, ...number[]]
      ref?: string | number; sign?: \`S\${number}\`; since?: Date; ring?: () => void; stops?: string[]
    }`,
    'unknownKeys = "reject"',
  )
  expectRows([[{}], ['Harbour', 'type:'], [null, 'type:'], [[], 'type:']])
  expectKeys([
    ['open', 'type', 'yes', null],
    ['mode', 'value', 'boat'],
    ['kind', 'value', 'halt'],
    ['zone', 'value', 3],
    ['at', 'length', [1, 2, 3]],
    ['at', 'type', { 0: 1, 1: 2, length: 2 }],
    ['legs', 'length', []],
    ['ref', 'union', true],
    ['sign', 'type', 'T1', 1],
    ['since', 'type', '2020-01-01', new Date(NaN)],
    ['ring', 'type', {}],
    ['stops', 'type', 'a'],
    ['nmae', 'unknown_key', 'x'],
  ])
})

test('an issue says what was expected, and what kind of thing came', () => {
  const { issues } = judge('Stop', 'export interface Stop { name: string }')
  const kinds = {
    number: 1,
    null: null,
    array: [],
    object: {},
    boolean: true,
    bigint: 1n,
    symbol: Symbol(),
    function: () => {},
  }
  for (const [received, name] of Object.entries(kinds)) {
    expect(issues({ name })).toMatchObject([{ code: 'type', received, expected: expect.stringContaining('string') }])
  }
})

test('a key is missing when it is absent, even if it may be undefined or all objects inherit it', () => {
  const { expectRows } = judge(
    'Row',
    'export interface Row { note: string | undefined; any: unknown; constructor: string }',
  )
  expectRows([
    [{}, 'missing:note', 'missing:any', 'missing:constructor'],
    [{ note: undefined, any: undefined, constructor: 'c' }],
  ])
})

test('one call reports every fault once, in the order of the declaration, with unknown keys last', () => {
  const { faults, issues } = judge(
    'Booking',
    `export interface Booking {
      /** @integer @minimum 0 */ children: number
      /** @minLength 4 */ guest: string
      breakfast: boolean
      room: {
        /** @integer @minimum 2 */ beds: number
        view: 'sea' | 'garden'
      }
    }`,
    'unknownKeys = "reject"',
  )
  const value = { pet: 1, room: { floor: 1, view: 'roof', beds: 1 }, guest: 'Al', children: -2 }
  expect(faults(value)).toEqual([
    'minimum:children',
    'minLength:guest',
    'missing:breakfast',
    'minimum:room.beds',
    'value:room.view',
    'unknown_key:room.floor',
    'unknown_key:pet',
  ])
  expect(issues(value)[1].message).toContain('4')
  expect(issues(value)[3].message).toContain('2')
})

test('a key that several parts of a type declare is reported once', () => {
  const { expectRows } = judge(
    'Both',
    'export type Both = { id: string; a: number } & { id: string; b: { size: number; [key: string]: number } }',
  )
  expectRows([[{ b: { size: 'x' } }, 'missing:id', 'missing:a', 'type:b.size']])
})

test('a path holds keys as strings and positions as numbers, through every container', () => {
  const { issues } = judge(
    'Depot',
    `export interface Depot {
      racks?: { bins: number[] }[]
      corner?: [number, string]
      route?: [string, ...number[], boolean]
      stock?: Record<string, { left: number }>
      doors?: Set<string>
      shifts?: Map<string, { staff: number }>
    }`,
  )
  const paths = (value: unknown): unknown[] => issues(value).map(({ path }) => path)
  expect(paths(null)).toEqual([[]])
  expect(paths({ racks: [{ bins: [] }, { bins: [1, 'x', 3, null] }, {}] })).toEqual([
    ['racks', 1, 'bins', 1],
    ['racks', 1, 'bins', 3],
    ['racks', 2, 'bins'],
  ])
  expect(paths({ racks: Array(1) })).toEqual([['racks', 0]])
  expect(paths({ corner: [1, 2], route: ['a', 1, 'b', 3] })).toEqual([
    ['corner', 1],
    ['route', 2],
    ['route', 3],
  ])
  expect(paths({ stock: { 7: {}, 'a.b': { left: 'x' } } })).toEqual([
    ['stock', '7', 'left'],
    ['stock', 'a.b', 'left'],
  ])
  expect(paths({ doors: new Set(['north', 'south', 3]) })).toEqual([['doors', 2]])
  expect(
    paths({
      shifts: new Map<unknown, unknown>([
        ['day', { staff: 1 }],
        [2, {}],
      ]),
    }),
  ).toEqual([
    ['shifts', 1, 'key'],
    ['shifts', 1, 'value', 'staff'],
  ])
})

test('`maxIssues` caps one result, and keeps the first issues', () => {
  const source = 'export type Readings = number[]'
  const junk = Array(5000).fill('x')
  expect(judge('Readings', source).issues(junk)).toHaveLength(100)
  judge('Readings', source, 'maxIssues = 3').expectRows([
    [[0, ...junk], 'type:1', 'type:2', 'type:3'],
    [[0, 'x'], 'type:1'],
  ])
  judge('Wide', 'export interface Wide { a: 1; b: 1; c: 1 }', 'maxIssues = 1').expectRows([[{}, 'missing:a']])
})

test('`finiteNumbers` and `exactOptionalPropertyTypes` are reported at the key', () => {
  const tsconfig =
    '{ "compilerOptions": { "strict": true, "exactOptionalPropertyTypes": true, "target": "es2022", "module": "preserve", "types": [] } }'
  const { issues } = judge('Tank', 'export interface Tank { litres?: number }', 'finiteNumbers = true', {
    'tsconfig.json': tsconfig,
  })
  for (const litres of [NaN, Infinity, undefined]) expect(issues({ litres })).toMatchObject([{ path: ['litres'] }])
})
