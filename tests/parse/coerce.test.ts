// Reading from text: the environment, queries and forms.
import { expect, onTestFinished, test, vi } from 'vitest'
import { generate } from './support.ts'

test('numbers, booleans, literals and dates are read from text', () => {
  const { Count, Flag, Level, When, Mixed, Text, Maybe } = generate(`
    enum Rank { Low = 1, High = 2 }
    export type Count = number
    export type Flag = boolean
    export type Level = Rank | 'auto' | false | 7n
    export type When = Date
    export type Mixed = boolean | number | Date
    export type Text = number | string | null
    export type Maybe = number | null`).types
  Count.coerce.expectValues([['12', 12], [' -1.5e3 ', -1500], ['.5', 0.5], ['+007', 7], [3, 3]])
  Count.coerce.expectFaults(['', ' ', '12abc', '0x10', '1,5', '1_0', 'NaN', 'Infinity', '1e999', null, true, ['1']].map((it) => [it, 'type:']))
  Flag.coerce.expectValues(['true', '1', 'ON', 'Yes'].map((text) => [text, true]))
  Flag.coerce.expectValues(['FALSE', '0', 'off', 'no'].map((text) => [text, false]))
  Flag.coerce.expectFaults(['', 'y', '2', 1].map((it) => [it, 'type:']))
  Level.coerce.expectValues([['2', 2], ['auto', 'auto'], ['no', false], ['7', 7n]])
  Level.coerce.expectFaults(['3', 'High', 'true'].map((it) => [it, 'value:']))
  When.coerce.expectValues([[5, new Date(5)], ['-5', new Date(-5)], ['1970-01-01', new Date(0)]])
  When.coerce.expectFaults([[NaN, 'type:'], [9e15, 'type:'], ['2024-01-01T10:00', 'format:']])
  Mixed.coerce.expectValues([['1', 1], ['on', true], ['1970-01-01', new Date(0)]])
  Text.coerce.expectValues([['1', '1'], ['null', 'null']])
  Maybe.coerce.expectValues([['null', null], ['1', 1]])
  expect([Count.parse.faults('1'), When.parse.faults(5)]).toEqual([['type:'], ['type:']])
})

test('one value is a list of one', () => {
  const { List, Unique, Either, Nest, Pair } = generate(`
    /** @minItems 1 */ export type List = number[]
    export type Unique = Set<{ id: number }>
    export type Either = number[] | number
    export type Nest = number | Nest[]
    export type Pair = [number, boolean]`).types
  List.coerce.expectValues([['1', [1]], [['1', 2], [1, 2]]])
  List.coerce.expectFaults([['x', 'type:0'], [null, 'type:'], [[], 'minItems:']])
  Unique.coerce.expectValues([[{ id: '1' }, new Set([{ id: 1 }])]])
  Either.coerce.expectValues([['1', 1], [['1'], [1]]])
  Nest.coerce.expectValues([[['1', ['2']], [1, [2]]]])
  Nest.coerce.expectFaults([['x', 'union:']])
  Pair.coerce.expectValues([[['1', '1'], [1, true]]])
})

test('null, and blank text where no string fits, are absent', () => {
  const { Filter } = generate(`export interface Filter {
    /** @default 1 */ page: number
    /** @default "x" */ name: string
    sort?: 'up' | 'down'
    note?: string
    size: number
  }`).types
  Filter.coerce.expectValues([
    [{ page: '', name: '', sort: '', note: '', size: '1' }, { page: 1, name: '', note: '', size: 1 }],
    [{ page: null, name: null, sort: null, note: null, size: 1 }, { page: 1, name: 'x', size: 1 }],
  ])
  Filter.coerce.expectFaults([[{ size: '' }, 'type:size']])
})

test('the environment is an object like any other', () => {
  const { Env, All } = generate(`
    export interface Env { /** @rename BAGSAKAN_TEST_PORT @maximum 9999 */ port: number; BAGSAKAN_TEST_ABSENT?: boolean }
    export type All = Record<string, string>`).types
  vi.stubEnv('BAGSAKAN_TEST_PORT', '8080')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(Env.coerce.read(process.env)).toStrictEqual({ port: 8080 })
  expect(All.coerce.read(process.env)).toHaveProperty('BAGSAKAN_TEST_PORT', '8080')
})

function formOf(query: string): FormData {
  const form = new FormData()
  for (const [key, value] of new URLSearchParams(query)) form.append(key, value)
  return form
}

test.each([
  ['a query', (query: string) => new URLSearchParams(query)],
  ['a form', formOf],
])('in %s, repeated keys make a list, and what is not ticked is false or empty', (_, make) => {
  const { Search, Action, Loose, Table, Counts } = generate(`
    export interface Search { /** @rename tag[] */ tags: string[]; ids: Set<number>; exact: boolean; /** @default true */ safe: boolean; page?: number }
    export type Action = { act: 'add'; count: number } | { act: 'drop'; force: boolean } | null
    export type Loose = { version: 1; a: number } | { version: 2; b: number[] }
    export type Table = Map<string, number[]>
    export type Counts = Record<string, number>`).types
  Search.coerce.expectValues([
    [make(''), { tags: [], ids: new Set(), exact: false, safe: true }],
    [make('tag[]=a&ids=1&ids=2&exact=on&safe=0&page=&x=1'), { tags: ['a'], ids: new Set([1, 2]), exact: true, safe: false }],
  ])
  Search.coerce.expectFaults([[make('page=1&page=2'), 'type:page'], [{}, 'missing:tag[]', 'missing:ids', 'missing:exact']])
  Action.coerce.expectValues([[make('act=add&count=2'), { act: 'add', count: 2 }], [make('act=drop'), { act: 'drop', force: false }]])
  Action.coerce.expectFaults([[make('act=x'), 'value:act']])
  Loose.coerce.expectValues([[make('version=2&b=1'), { version: 2, b: [1] }]])
  Loose.coerce.expectFaults([[make('version=1'), 'missing:a'], [make('version=1&a=x&b=1'), 'type:a']])
  Table.coerce.expectValues([[make('a=1&a=2&b=3'), new Map([['a', [1, 2]], ['b', [3]]])]])
  expect(Object.entries(Counts.coerce.read(make('__proto__=1&constructor=2')) as object)).toEqual([['__proto__', 1], ['constructor', 2]])
})

test('files stay as they are, and a file input that was left empty is absent', () => {
  const { Upload } = generate('export interface Upload { avatar?: File; photos: File[] }').types
  const [form, photo] = [new FormData(), new File(['a'], 'a.png')]
  form.append('avatar', new File([], ''))
  form.append('photos', photo)
  expect(Upload.coerce.read(form)).toStrictEqual({ photos: [photo] })
})
