// Data is kept or refused, and a value that comes back is whole.
import path from 'node:path'
import { expect, test } from 'vitest'
import { faultsOf } from '../issues/support.ts'
import { REPOSITORY } from '../support/index.ts'
import { generate, projectOf, throughJson } from './support.ts'

const query = (text: string) => new URLSearchParams(text)
const TYPESCRIPT = { 'node_modules/typescript': { linkTo: path.join(REPOSITORY, 'node_modules/typescript') } }
const AT = new Date('2031-05-01T00:00:00.000Z')

test('in a union the member that keeps most of the data wins, and a discriminant is converted first', () => {
  const { Post, Search, Text, Deep, Gift, Version, Id, Position } = generate(`
    export type Post = { title: string } | { title: string; publishedAt: Date }
    export type Search = { q: string } | { q: string; page: number }
    export type Text = { at: Date } | { at: string }
    type Down<T> = { a: { a: { a: { a: { a: { a: { a: { a: { a: T } } } } } } } } }
    export type Deep = Down<{ x: 1 }> | Down<{ x: 1; y: 1 }>
    export type Gift = { gift: true; note: string } | { gift: false; copies: number }
    export type Version = { v: 1; a: string } | { v: 2n; b: string } | { v: null; c: string }
    export interface Id { n?: number; either?: number | bigint }
    export type Position = [number, number] | [number, number, number]`).types
  const post = { title: 'Rice', publishedAt: AT }
  Post.parse.expectValues([[throughJson(Post.serialize(post)), post]])
  Search.coerce.expectValues([[query('q=rice&page=2'), { q: 'rice', page: 2 }]])
  Text.parse.expectValues([[{ at: '2031-05-01' }, { at: '2031-05-01' }]])
  const deep = Array.from({ length: 9 }).reduce((a) => ({ a }), { x: 1, y: 1 })
  Deep.parse.expectValues([[deep, deep]])

  Gift.coerce.expectValues([[query('copies=2'), { gift: false, copies: 2 }]])
  Gift.coerce.expectFaults([[query('gift=on&copies=2'), 'missing:note'], [query('gift=maybe'), 'value:gift']])
  Version.parse.expectFaults([[{ v: '2', a: '' }, 'missing:b'], [{ v: '1', a: '' }, 'value:v']])
  Version.coerce.expectFaults([[{ v: '1', b: '' }, 'missing:a'], [{ v: '2' }, 'missing:b'], [{ v: 'null' }, 'missing:c']])

  Id.coerce.expectValues([
    [{ either: '9007199254740993' }, { either: 9007199254740993n }],
    [{ n: '100000000000000000000' }, { n: 1e20 }],
    [{ n: '1e30' }, { n: 1e30 }],
  ])
  Id.coerce.expectFaults([[{ n: '9007199254740993' }, 'type:n'], [{ n: '-09007199254740993.0' }, 'type:n']])

  const checked = Position.check([1, 2, 'high'])
  expect(checked.success || faultsOf(checked.issues)).toEqual(['type:2'])
  Position.parse.expectFaults([[[1, 2, 'high'], 'type:2'], [['a', 'b', 'c'], 'type:0', 'type:1', 'type:2']])
})

test('built-ins and classes come back whole', () => {
  const { types, module } = generate<{ Stock: new (entries: [string, number][]) => Map<string, number> }>(`
    type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }
    type Loose<T> = { [K in keyof T]?: Loose<T[K]> }
    export type Visit = Frozen<{ at: Date; seen: Set<string> }>
    export type Patch = Loose<Frozen<{ at: Date }>> & { error?: Partial<Error> }
    export interface Marked { at: Date & { readonly __zone?: 'utc' } }
    export interface Prefs { locale: Intl.Locale }
    export class Stock extends Map<string, number> {}
    export class Cart { price = 0; /** @minimum 0 */ get total(): number { return this.price } }
    export type Stop = [name: string, platform?: number, others?: (Date | undefined)[], either?: null]`, '', TYPESCRIPT)
  const { Visit, Patch, Marked, Prefs, Stock, Cart, Stop } = types
  const visit = { at: AT, seen: new Set(['a']) }
  Visit.parse.expectValues([[visit, visit], [throughJson(Visit.serialize(visit)), visit]])
  Patch.parse.expectValues([[{ at: AT.toJSON(), error: { message: 'a' } }, { at: AT, error: { message: 'a' } }]])
  expect(Patch.validate({ at: {} })).toBe(false)
  Marked.parse.expectValues([[throughJson(Marked.serialize({ at: AT })), { at: AT }]])

  const [locale, stock, error] = [new Intl.Locale('fil'), new module.Stock([['rye', 4]]), new Error('a')]
  expect((Prefs.parse.read({ locale }) as { locale: unknown }).locale).toBe(locale)
  expect(Prefs.validate({ locale: { ...locale } })).toBe(false)
  expect(Stock.parse.read(stock)).toBe(stock)
  expect((Patch.parse.read({ error }) as { error: unknown }).error).toBe(error)
  Cart.parse.expectFaults([[{ price: -5 }, 'minimum:total']])

  const stop = ['Quay', undefined, [undefined, AT], null]
  Stop.parse.expectValues([[throughJson(Stop.serialize(stop)), stop]])
})

test('serialize writes no key that the type lacks, whatever it is given', () => {
  const { Account, Row } = generate(`
    export type Account = { role: 'admin'; level: number } | { role: 'guest' }
    export interface Row { id?: string; tags?: string[]; at?: Date; mixed?: Date | number; rule?: RegExp; meta?: unknown }`).types
  const secret = { passwordHash: 'x' }
  expect(Account.serialize({ role: 'owner', ...secret })).toEqual({ role: 'owner' })
  expect(Account.serialize({ role: 'owner', level: 3, ...secret })).toEqual({ role: 'owner', level: 3 })
  const row = { id: secret, tags: [secret], at: { toJSON: () => secret }, mixed: secret, rule: secret }
  expect(Row.serialize(row)).toEqual({ id: {}, tags: [{}], at: {}, mixed: {}, rule: {} })
  expect(Row.serialize({ id: AT, meta: secret })).toEqual({ id: AT.toJSON(), meta: secret })
})

test('@renameAll, @split and @timeZone', () => {
  const { Order, Both, Child, Form } = generate(`
    /** @renameAll snake_case */
    export interface Order { shipToID: number; _id?: string; /** @rename ref */ outsideRef?: string; inner?: { keptAsIs: 1 } }
    /** @renameAll kebab-case */ interface Head { contentType: string }
    export type Both = Pick<Order, 'shipToID'> & Head
    export interface Child extends Head { maxAge: number }
    export interface Form {
      /** @split , @maxItems 3 */ rooms?: number[]
      /** @split " " */ scopes?: Set<string>
      /** @timeZone America/New_York */ at?: Date
    }`).types
  const wire = { ship_to_id: 1, _id: 'a', ref: 'b', inner: { keptAsIs: 1 } }
  expect(Order.serialize(Order.parse.read(wire))).toEqual(wire)
  Order.parse.expectFaults([[{ shipToID: 1 }, 'missing:ship_to_id']])
  Both.parse.expectValues([[{ ship_to_id: 1, 'content-type': 'a' }, { shipToID: 1, contentType: 'a' }]])
  Child.parse.expectValues([[{ 'content-type': 'a', 'max-age': 1 }, { contentType: 'a', maxAge: 1 }]])

  Form.coerce.expectValues([
    [query('rooms=1, 2&rooms=3&scopes=read+write'), { rooms: [1, 2, 3], scopes: new Set(['read', 'write']) }],
    [{ at: '2031-01-15T10:30' }, { at: new Date('2031-01-15T15:30Z') }],
    [{ at: '2031-07-15 10:30:15.5' }, { at: new Date('2031-07-15T14:30:15.500Z') }],
    [{ at: '2031-11-02T01:30' }, { at: new Date('2031-11-02T05:30Z') }],
    [{ at: '2031-01-15T10:30Z' }, { at: new Date('2031-01-15T10:30Z') }],
  ])
  Form.coerce.expectFaults([[{ rooms: '1,x,3,4' }, 'maxItems:rooms', 'type:rooms.1'], [{ at: '2031-03-09T02:30' }, 'format:at']])
  Form.parse.expectFaults([[{ rooms: '1,2', at: '2031-01-15T10:30' }, 'type:rooms', 'format:at']])

  const misspelt = projectOf('export interface Form { /** @timeZone Asia/Manilla */ at: Date }', ['Form'])
  expect(misspelt.diagnostics(0)).toMatchObject([{ code: 'ignored-tag', message: expect.stringContaining('IANA') }])
})

test.each(['auto', 'always'])('a deep utility type leaves a branded primitive a primitive, with its tags (%s)', (compiler) => {
  const source = `
    type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T
    type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }
    /** @minimum 1 */ type Count = number
    interface User { /** @minLength 2 */ id: string & { brand: 'id' }; age: Count & { unit?: 'years' } }
    export type Patch = Deep<User>
    export type Fixed = Frozen<User>`
  const module = projectOf(source, ['Patch', 'Fixed'], { ...TYPESCRIPT, 'bagsakan.toml': `compiler = "${compiler}"` }).generate()
  for (const name of ['Patch', 'Fixed']) {
    const user = { id: 'ab', age: 3 }
    expect(module[`serialize${name}`](module[`parse${name}`](user))).toEqual(user)
    expect(faultsOf(module[`check${name}`]({ id: 'a', age: {} }).issues)).toEqual(['minLength:id', 'type:age'])
    expect(faultsOf(module[`check${name}`]({ id: 'ab', age: 0 }).issues)).toEqual(['minimum:age'])
  }
})
