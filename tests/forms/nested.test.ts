// The nested names of queries and forms.
import { expect, test } from 'vitest'
import { Random } from '../differential/random.ts'
import { plainOf, readersOf } from './support.ts'

/** Each row is a type, a query, and its value or faults. A plain object gives the same through the schema. */
function expectReadings(source: string, rows: [type: string, query: string, expected: unknown][]): void {
  const types = readersOf(source)
  for (const [type, query, expected] of rows) {
    expect.soft(types[type].coerce(new URLSearchParams(query)), `${type}: ${query}`).toStrictEqual(expected)
    expect.soft(types[type].schema(plainOf(query)), `${type}, as an object: ${query}`).toStrictEqual(expected)
  }
}

test('names spell objects and lists', () => {
  const source = `
    export interface Visit { place?: { city: string; at?: { floor: number } }; tags: string[] }
    export interface Rows { rows: { id: number; on: boolean }[] }
    export interface Grid { cells: number[][]; ids: Set<number> }
    export interface Loose { extra?: unknown; q?: string }
    export interface Boxes { prefs: { mail: boolean; more: { days: string[] } }; place: { city: string } }`
  const place = { city: 'Cebu', at: { floor: 2 } }
  expectReadings(source, [
    ['Visit', 'place.city=Cebu&place.at.floor=2', { place, tags: [] }],
    ['Visit', 'place[city]=Cebu&place[at].floor=2&tags[]=a', { place, tags: ['a'] }],
    ['Visit', 'tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
    ['Visit', 'tags[10]=c&tags[2]=b&tags.0=a', { tags: ['a', 'b', 'c'] }],
    ['Visit', 'tags=a&tags[]=b', { tags: ['a', 'b'] }],
    ['Visit', 'place.at.floor=x', 'missing:place.city,type:place.at.floor'],
    ['Rows', 'rows[1].id=2&rows[0][id]=1&rows.1.on=on', { rows: [{ id: 1, on: false }, { id: 2, on: true }] }],
    ['Rows', 'rows[][id]=1&rows[][id]=2', { rows: [{ id: 1, on: false }, { id: 2, on: false }] }],
    ['Rows', 'rows[][id]=1&rows[][on]=1', { rows: [{ id: 1, on: true }] }],
    ['Rows', 'rows.id=1', { rows: [{ id: 1, on: false }] }],
    ['Grid', 'cells[0][]=1&cells[0][]=2&cells[1][0]=3&ids[0]=4', { cells: [[1, 2], [3]], ids: new Set([4]) }],
    ['Loose', 'extra.a[]=1&q=x&q.y=2', { extra: { a: ['1'] }, q: 'x' }],
    ['Boxes', 'place.city=Cebu', { prefs: { mail: false, more: { days: [] } }, place: { city: 'Cebu' } }],
    ['Boxes', '', 'missing:place'],
  ])
})

test('what cannot be kept is refused', () => {
  const source = `
    export interface Visit { place?: { city: string }; rows?: { id: number }[] }
    export interface Placed { pair?: [number, string?]; days?: boolean[] }
    /** @strict */ export interface Exact { q?: string; place?: { city: string } }`
  expectReadings(source, [
    ['Visit', 'place=x&place.city=Cebu', 'type:place'],
    ['Visit', 'place.city=a&place[city]=b', 'type:place.city'],
    ['Visit', 'place[]=x', 'type:place'],
    ['Visit', 'rows[0].id=1&rows.id=2', { rows: [{ id: 1 }, { id: 2 }] }],
    ['Visit', 'rows[0].id=1&rows[-1].id=2', 'missing:rows.1.id'],
    ['Placed', 'pair[0]=1&pair[1]=a&days[0]=on', { pair: [1, 'a'], days: [true] }],
    ['Placed', 'pair[1]=1&days[0]=on&days[2]=on', 'type:pair,type:days'],
    ['Exact', 'q.x=1&place.city=Cebu', 'unknown_key:q.x'],
  ])
})

test('a key that the type spells with a dot or a bracket stays one key', () => {
  const source = `
    export interface Both { 'a.b'?: string; a?: { b?: string; c?: string } }
    export interface Inner { at: { 'x.y': number; /** @rename tag[] */ tags: string[]; 0?: string } }
    export interface Prefixed { /** @rename user.home */ home: { city: string } }
    export type Texts = Record<string, string>
    export type Lists = Record<string, string[]>
    export type Places = Map<string, { city: string }>
    export interface Holder { texts?: Record<string, string>; byId?: Record<number, { n: number }> }`
  expectReadings(source, [
    ['Both', 'a.b=1', { 'a.b': '1' }],
    ['Both', 'a.b=1&a.c=2', { 'a.b': '1', a: { c: '2' } }],
    ['Inner', 'at.x.y=1&at.tag[]=a&at[0]=z', { at: { 'x.y': 1, tags: ['a'], 0: 'z' } }],
    ['Inner', 'at[x.y]=1', { at: { 'x.y': 1, tags: [] } }],
    ['Prefixed', 'user.home.city=Cebu', { home: { city: 'Cebu' } }],
    ['Texts', 'a.b=1&c[]=2&=3', { 'a.b': '1', 'c[]': '2', '': '3' }],
    ['Lists', 'v1.0=a&b[]=1&b[]=2&=c', { 'v1.0': ['a'], b: ['1', '2'], '': ['c'] }],
    ['Places', 'home.city=Cebu', new Map([['home', { city: 'Cebu' }]])],
    ['Holder', 'texts.a.b=1&texts[c]=2&byId[7].n=1&byId[42].n=2', { texts: { 'a.b': '1', c: '2' }, byId: { 7: { n: 1 }, 42: { n: 2 } } }],
  ])
})

test('unions are told apart by nested names', () => {
  const source = `
    export type Deep = { meta: { kind: 'a' }; n: number } | { meta: { kind: 'b' }; on: boolean }
    export interface Pay { by: { kind: 'card'; last: number } | { kind: 'cash' } | null; to?: string | { city: string } | number[] }`
  expectReadings(source, [
    ['Deep', 'meta.kind=a&n=1', { meta: { kind: 'a' }, n: 1 }],
    ['Deep', 'meta[kind]=b', { meta: { kind: 'b' }, on: false }],
    ['Pay', 'by.kind=card&by.last=1&to.city=Cebu', { by: { kind: 'card', last: 1 }, to: { city: 'Cebu' } }],
    ['Pay', 'by=null&to[]=1', { by: null, to: [1] }],
    ['Pay', 'by.kind=cheque', 'value:by.kind'],
  ])
})

test('no name reaches a prototype, sizes a list or overflows the stack', () => {
  const { Open, Rows, Chain, Tree, Twin } = readersOf(`
    export interface Open { any?: unknown; all?: Record<string, Record<string, string>> }
    export interface Rows { rows: string[] }
    export interface Chain { next?: Chain; end?: string }
    export interface Tree { [key: string]: Tree }
    export type Twin = { next?: Twin; a?: 1 } | { next?: Twin; b?: 1 }`)
  const query = (text: string): URLSearchParams => new URLSearchParams(text)
  const names = ['__proto__', 'constructor.prototype', 'toString'].flatMap((it) => [`${it}.x=1`, `any.${it}.x=1`, `all[${it}][x]=1`])
  const read = Open.coerce(query(names.join('&'))) as { any: object; all: object }
  expect([Object.keys(read.any), Object.getPrototypeOf(read.all)]).toEqual([['__proto__', 'constructor', 'toString'], Object.prototype])
  expect(['x' in {}, 'x' in Object.prototype.toString]).toEqual([false, false])

  expect(Rows.coerce(query(`rows[4000000000]=b&rows[${'9'.repeat(400)}]=c&rows[5]=a`))).toEqual({ rows: ['a', 'b', 'c'] })
  expect(Chain.coerce(query(`${'next.'.repeat(50_000)}end=1`))).toMatch(/^too_deep:/)
  expect(Tree.coerce(query(`a${'[]'.repeat(50_000)}=1`))).toBe('type:a')
  expect(Twin.coerce(query(`${'next.'.repeat(100)}b=1`))).toHaveProperty(`${'next.'.repeat(100)}b`, 1)
})

test('any value comes back from its names, in any spelling and order', () => {
  const { Node } = readersOf('export interface Node { id: number; on: boolean; tags: string[]; kids: Node[]; by?: Record<string, Node> }')
  const random = new Random(16)
  const listOf = <T>(most: number, make: () => T): T[] => Array.from({ length: random.pick([0, 1, most]) }, make)
  const nodeOf = (depth: number): object => ({
    id: random.pick([0, 7]),
    on: random.pick([true, false]),
    tags: listOf(11, () => random.pick(['', 'a', '[0]'])),
    kids: depth > 0 ? listOf(2, () => nodeOf(depth - 1)) : [],
    ...(depth > 0 && random.pick([true, false]) && { by: { [random.pick(['3', 'k'])]: nodeOf(depth - 1) } }),
  })
  const entriesOf = (value: unknown, name: string): [string, string][] => {
    if (typeof value !== 'object') return value === false ? [] : [[name, String(value)]]
    return Object.entries(value ?? {}).flatMap(([key, it]) => entriesOf(it, name && random.pick([true, false]) ? `${name}[${key}]` : `${name && `${name}.`}${key}`))
  }
  for (let round = 0; round < 200; round++) {
    const node = nodeOf(3)
    const query = new URLSearchParams(random.some(entriesOf(node, '').map(([name, text]) => ({ name, text })), 999, 999).map((it): [string, string] => [it.name, it.text]))
    expect(Node.coerce(query), String(query)).toStrictEqual(node)
  }
})
