// @default, @rename, @before, @after and @encode.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'
import { generate, projectOf, throughJson } from './support.ts'

test('a default fills an absent key, is read as data is, and is new each time', () => {
  const { Config, Patch } = generate(`
    /** @default 3 */ type Retries = number
    export interface Config {
      retries: Retries
      /** @default 0.30000000000000004 */ ratio?: number | null
      /** @default "1970-01-01" */ since: Date
      /** @default {} */ nested: { /** @default ["a"] */ tags: Set<string> }
      /** @default {
       *   "a": [1]
       * } */
      extra: unknown
    }
    export type Patch = Partial<Pick<Config, 'retries'>>`).types
  const filled = { retries: 3, ratio: 0.1 + 0.2, since: new Date(0), nested: { tags: new Set(['a']) }, extra: { a: [1] } }
  Config.parse.expectValues([[{}, filled], [{ retries: undefined }, filled], [{ retries: 0, ratio: null }, { ...filled, retries: 0, ratio: null }]])
  Config.parse.expectFaults([[{ retries: null }, 'type:retries']])
  const [one, other] = [0, 1].map(() => (Config.parse.read({}) as typeof filled).extra.a)
  expect(one).not.toBe(other)
  expect([Config.validate({}), Patch.parse.read({})]).toEqual([false, { retries: 3 }])
})

test('a default keeps every digit of its number', () => {
  const numbers = [8.41e21, 123456789012345680000, 0.1234567890123456, 7.038531e-26, 1.7976931348623157e308]
  const { Numbers } = generate(`export interface Numbers { /** @default ${JSON.stringify(numbers)} */ all: number[] }`).types
  expect(Numbers.parse.read({})).toEqual({ all: numbers })
})

test('a default can pick the member of a union', () => {
  const { Source } = generate(`export type Source = { /** @default "file" */ kind: 'file'; path: string } | { kind: 'url'; url: URL }`).types
  Source.parse.expectValues([[{ path: 'a' }, { kind: 'file', path: 'a' }]])
  Source.parse.expectFaults([[{ kind: 'url', url: 'a' }, 'format:url']])
})

test('a rename holds in the data and its issues, and for that key alone', () => {
  const { User, Swapped, Borrowed, Open } = generate(`
    export interface User { /** @rename "first name" */ first: string; /** @rename e_mail @excludes phone */ mail?: string; /** @rename tel */ phone?: string }
    export interface Swapped { /** @rename b */ a: number; /** @rename a */ b: string }
    export interface Borrowed extends Pick<User, 'phone'> { label: User['first'] }
    export interface Open { /** @rename user_id */ id: number; [key: string]: number }`).types
  User.parse.expectFaults([[{ first: 'a' }, 'missing:first name'], [{ 'first name': 'a', e_mail: 'a', tel: 'b' }, 'excludes:tel']])
  expect(User.validate({ first: 'a' })).toBe(true)
  for (const [{ parse, serialize }, data, value] of [
    [Swapped, { b: 1, a: 'x' }, { a: 1, b: 'x' }],
    [Borrowed, { tel: '1', label: 'a' }, { phone: '1', label: 'a' }],
    [Open, { user_id: 1, more: 2 }, { id: 1, more: 2 }],
  ] as const) {
    expect([parse.read(data), serialize(value)]).toStrictEqual([value, data])
  }
  Open.parse.expectValues([[{ user_id: 1, id: 2 }, { id: 1 }]])
})

const HOOKS = `
  export const calls: unknown[] = []
  export const trim = (raw: unknown): unknown => (calls.push(raw), typeof raw === 'string' ? raw.trim() || undefined : raw)
  export const lower = (text: string): string => text.toLowerCase()
  export const split = (raw: unknown): unknown => (typeof raw === 'string' ? raw.split(',') : raw)
  export const join = (list: string[]): string => list.join(',')
  export const fromJson = (raw: unknown): unknown => (typeof raw === 'string' ? JSON.parse(raw) : raw)
`

test('@before gets what is present, @after what is valid, and @encode what is written', () => {
  const { types, module } = generate<{ calls: unknown[] }>(`${HOOKS}
    export interface Post {
      /** @before trim @after lower @minLength 2 */ title: string
      /** @before trim @default " none " */ note: string
      /** @before trim @after lower */ author?: string | null
      /** @before split @encode join @maxItems 2 */ tags?: string[] | null
      /** @before fromJson */ meta?: { id: number }
    }
    export interface Packed { /** @before fromJson */ meta: { id: number } }`)
  const { parse, serialize } = types.Post
  expect(module.parsePost({ title: ' AB ', author: ' ' })).toStrictEqual({ title: 'ab', note: ' none ' })
  expect(module.calls).toEqual([' AB ', ' '])
  parse.expectValues([[{ title: 'ab', note: '', author: null, tags: 'a,b' }, { title: 'ab', note: ' none ', author: null, tags: ['a', 'b'] }]])
  parse.expectFaults([[{ title: ' ' }, 'missing:title'], [{ title: ' A', tags: 'a,b,c' }, 'minLength:title', 'maxItems:tags']])
  types.Packed.parse.expectFaults([[{ meta: '{}' }, 'missing:meta.id'], [{}, 'missing:meta']])
  for (const tags of [['a', 'b'], null]) {
    const post = { title: 'ab', note: 'n', tags }
    expect(serialize(post)).toEqual({ ...post, tags: tags?.join(',') ?? null })
    expect(parse.read(throughJson(serialize(post)))).toEqual(post)
  }
  expect(() => module.safeParsePost({ title: 'ab', meta: '{' })).toThrow(SyntaxError)
})

test('the hooks of an alias travel with it, and are nearest to the value', () => {
  const { Names, Either, Marked } = generate(`${HOOKS}
    export const one = (raw: unknown): string => raw + '1'
    export const two = (raw: unknown): string => raw + '2'
    /** @before trim @after lower */ type Name = string
    /** @before one @after one */ type Inner = string
    export interface Names { list: Name[]; set: Set<Name>; byKey: Record<string, Name>; keys: Map<Name, number> }
    export type Either = Name | number | Date[]
    export interface Marked { /** @before two @after two */ text: Inner }`).types
  const names = { list: ['a'], set: new Set(['b']), byKey: { K: 'c' }, keys: new Map([['d', 1]]) }
  Names.parse.expectValues([[{ list: [' A'], set: ['B '], byKey: { K: 'C' }, keys: { ' D': 1 } }, names]])
  Names.parse.expectFaults([[{ ...names, set: ['a', 'A'] }, 'uniqueItems:set.1']])
  Either.parse.expectValues([[' A', 'a'], [1, 1], [['1970-01-01'], [new Date(0)]]])
  Marked.parse.expectValues([[{ text: '' }, { text: '2112' }]])
})

test.each([
  ['/** @default "3" */ a: number', /does not fit/],
  ['/** @default 0 @minimum 1 */ a: number', /does not fit/],
  ['/** @default {} */ a: { b: string }', /does not fit/],
  ['/** @rename b */ a: number; b: number', /both named `b`/],
  ['/** @rename two words */ a: number', /needs one name/],
  ['/** @before nowhere */ a: number', /cannot find/],
  ['/** @after lower */ a: number', /takes anything/],
  ['/** @after later */ a: string', /returns a promise/],
  ['/** @before later */ a: string', /returns a promise/],
  ['/** @encode later */ a: string', /returns a promise/],
])('%s is an error, but not to a guard', (members, message) => {
  const source = `export interface Box { ${members} }
    export const lower = (text: string): string => text
    export const later = async (text: string) => text`
  const errors = [{ code: 'invalid-tag', line: 1, message: expect.stringMatching(message) }]
  expect(projectOf(source, ['Box']).diagnostics(1)).toMatchObject(errors)
  expect(createProject({ 'src/a.ts': source, 'bagsakan.toml': 'include = ["checkBox"]' }).diagnostics(0)).toEqual([])
})

test('a default that is prose is ignored, with a warning', () => {
  const { types, project } = generate("export interface Box { /** @default the user's home */ path?: string }")
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'ignored-default', line: 1 }])
  expect(types.Box.parse.read({})).toStrictEqual({})
})
