// Headers, and the plain objects that frameworks hand to a coercing schema.
import { expect, test } from 'vitest'
import { readersOf } from './support.ts'

test('the names of headers are read in any case', () => {
  const { Trace, Exact, All } = readersOf(`
    export interface Trace { /** @rename X-Retry-Count */ retries: number; Authorization?: string; 'set-cookie'?: string[] }
    /** @strict */ export interface Exact { 'X-Id': number }
    export type All = Record<string, string>`)
  const headers = new Headers([['x-RETRY-count', '3'], ['AUTHORIZATION', 'a'], ['Set-Cookie', 'b'], ['Set-Cookie', 'c'], ['a.b', '1']])
  const read = { retries: 3, Authorization: 'a', 'set-cookie': ['b', 'c'] }
  expect([Trace.coerce(headers), Trace.schema(headers), Trace.coerce(new Headers())]).toStrictEqual([read, read, 'missing:X-Retry-Count'])
  expect(Trace.schema({ 'x-retry-count': '3', authorization: 'a' })).toStrictEqual({ retries: 3, Authorization: 'a' })
  expect([{ 'x-id': '1' }, { 'x-id': '1', b: '' }].map((it) => Exact.coerce(new Headers(it)))).toEqual([{ 'X-Id': 1 }, 'unknown_key:b'])
  expect(All.coerce(new Headers({ 'X-A': '1' }))).toStrictEqual({ 'x-a': '1' })
})

test('only the schema takes a plain object for a form', () => {
  const { Search, Upload } = readersOf(`
    export interface Search { exact: boolean; rows: { on: boolean }[]; place?: { city: string } }
    export interface Upload { avatar?: File; photos: File[] }`)
  expect(Search.schema({ rows: [{}] })).toStrictEqual({ exact: false, rows: [{ on: false }] })
  expect(Search.schema(Object.assign(Object.create(null), { exact: 'on' }))).toStrictEqual({ exact: true, rows: [] })
  expect([null, undefined, 'x', []].map(Search.schema)).toEqual(Array(4).fill('type:'))
  expect(Search.coerce({ rows: [{}] })).toBe('missing:exact,missing:rows.0.on')

  const flat = Object.freeze({ exact: '1', rows: [], 'place.city': 'Cebu' })
  expect(Search.coerce(flat)).toStrictEqual({ exact: true, rows: [], place: { city: 'Cebu' } })
  const [empty, photo] = [new File([], ''), new File(['a'], 'a.png')]
  expect(Upload.schema({ avatar: empty, 'photos[]': [empty] })).toStrictEqual({ photos: [] })
  expect(Upload.schema({ avatar: photo, photos: photo })).toStrictEqual({ avatar: photo, photos: [photo] })
})

test('a record of objects keeps the dots in its keys', () => {
  const { Hosts } = readersOf('export type Hosts = Record<string, { port: number }>')
  const hosts = { 'example.com': { port: 80 } }
  expect([Hosts.coerce(hosts), Hosts.schema(hosts)]).toStrictEqual([hosts, hosts])
  expect(Hosts.schema({ ...hosts, 'local.port': '1' })).toStrictEqual({ ...hosts, local: { port: 1 } })
})

test("the schema takes a value of its type, and reports on it by the type's own keys", () => {
  const { Order, Swapped } = readersOf(`
    /** @strict */
    export interface Order {
      /** @rename placed_at */ placedAt: Date
      /** @rename order_lines */ lines: { /** @rename unit_count @minimum 1 */ count: number }[]
      by?: { /** @rename by_kind */ kind: 'card' } | { /** @rename by_kind */ kind: 'cash' }
    }
    export interface Swapped { /** @rename b */ a?: 1; /** @rename a */ b?: 2 }`)
  const order = { placedAt: new Date(0), lines: [{ count: 1 }], by: { kind: 'cash' } }
  expect(Order.schema(order)).toStrictEqual(order)
  expect(Order.schema({ placed_at: '0', order_lines: [{ unit_count: '1' }], 'by.by_kind': 'cash' })).toStrictEqual(order)
  expect(Order.schema({ ...order, lines: [{ count: 0 }, { unit_count: 0 }] })).toBe('minimum:lines.0.count,minimum:lines.1.unit_count')
  expect(Order.coerce(order)).toMatch(/^missing:placed_at/)
  expect(Swapped.schema({ a: '2' })).toStrictEqual({ b: 2 })
})

test('an exception leaves no trace in later calls', () => {
  const { Risky } = readersOf(`
    export function boom(count: number): boolean { if (count > 0) throw new Error('boom'); return true }
    export interface Risky { /** @refine boom */ count: number; on: boolean }`)
  expect(() => Risky.schema({ count: '1' })).toThrow('boom')
  expect(Risky.coerce({ count: '0' })).toBe('missing:on')
})

test.each(['number', '[1, 2][]', '{ on: boolean }', 'Record<string, string>'])('no helper is left unused for %s alone', (type) => {
  expect(readersOf(`export type Only = ${type}`).Only.schema(null)).toBe('type:')
})
