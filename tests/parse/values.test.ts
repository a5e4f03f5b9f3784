// What parse makes of data: a new value, with the built-ins revived.
import { expect, test } from 'vitest'
import { thrownBy } from '../issues/support.ts'
import { generate, throughJson } from './support.ts'

test('the value is new at every level, and has only the keys of its type, in their order', () => {
  const { Order } = generate(`export interface Order {
    id: number
    note?: string
    lines: { sku: string }[]
    span: [number, number?]
    stock: Record<string, { count: number }>
    extra: unknown
    gone: string | undefined
  }`).types
  const data = { stray: 1, extra: {}, stock: { a: { count: 1, x: 1 } }, span: [1], lines: [{ sku: 'a', x: 1 }], id: 1 }
  const order = Order.parse.read(Object.freeze(data)) as typeof data
  const expected = { id: 1, lines: [{ sku: 'a' }], span: [1], stock: { a: { count: 1 } }, extra: {}, gone: undefined }
  expect(Object.entries(order)).toStrictEqual(Object.entries(expected))
  expect([order.span === data.span, order.extra === data.extra]).toEqual([false, true])
  Order.parse.expectFaults([
    [[], 'type:'],
    [{ ...data, id: undefined }, 'type:id'],
    [{ note: null, lines: [{}], span: [] }, 'missing:id', 'type:note', 'missing:lines.0.sku', 'length:span', 'missing:stock'],
  ])
})

test('each key of the data is read once, so what is checked is what is kept', () => {
  const { Pair } = generate('export interface Pair { a: number; b?: number; c: number[]; d: Record<string, number> }').types
  const fickle = <T extends object>(target: T, key: string): T => {
    let reads = 0
    return Object.defineProperty(target, key, { enumerable: true, get: () => (reads++ === 0 ? 1 : 'text') })
  }
  const data = fickle(fickle({ c: fickle([0], '0'), d: fickle({}, 'k') }, 'a'), 'b')
  expect(Pair.schema.validate(data)).toEqual({ value: { a: 1, b: 1, c: [1], d: { k: 1 } } })
})

test('dates, bigints, URLs and bytes are read from text, or copied if they are ready made', () => {
  const { When, Day, Moment, Big, Link, Bytes } = generate(`
    export type When = Date
    /** @format date */ export type Day = Date
    /** @format date-time */ export type Moment = Date
    /** @minimum -9007199254740993 */ export type Big = bigint
    export type Link = URL
    export type Bytes = Uint8Array`).types
  const at = (text: string): Date => new Date(text)
  When.parse.expectValues([
    ['2024-02-29', at('2024-02-29T00:00:00Z')],
    ['2024-02-29T12:30+05:30', at('2024-02-29T07:00:00Z')],
    ['2024-02-29t23:59:59.9999z', at('2024-02-29T23:59:59.999Z')],
    ['0001-01-01T00:00:00.5Z', at('0001-01-01T00:00:00.500Z')],
    ['+275760-09-13T00:00:00.000Z', new Date(8.64e15)],
  ])
  const noDates = ['2023-02-29', '2024-04-31', '2024-13-01', '2024-01-01T12:00', '2024-01-01T24:00Z', '2024-01-01 12:00Z', '2024-1-1']
  When.parse.expectFaults([...noDates, '2024-01-01\n', '+275760-09-14', '-000000-01-01', '1', ''].map((text) => [text, 'format:']))
  When.parse.expectFaults([0, null, new Date(NaN), {}].map((data) => [data, 'type:']))
  Day.parse.expectFaults([['2024-01-01'], ['2024-01-01T00:00:00Z', 'format:']])
  Moment.parse.expectFaults([['2024-01-01', 'format:'], ['2024-01-01T00:00:00Z']])
  expect(Day.serialize(at('2024-01-01T23:00:00Z'))).toBe('2024-01-01')

  Big.parse.expectValues([['-9007199254740993', -9007199254740993n], [7, 7n], [7n, 7n]])
  Big.parse.expectFaults([['-9007199254740994', 'minimum:']])
  Big.parse.expectFaults(['', ' 1', '1.0', '0x1', '1n', 2 ** 53, 0.5].map((data) => [data, 'type:']))
  Link.parse.expectFaults([['mailto:a@example.com'], ['/path', 'format:'], [{ href: 'a:' }, 'type:']])
  Bytes.parse.expectValues([['', new Uint8Array()], ['/+8=', Uint8Array.of(255, 239)], [Buffer.from([1]), Uint8Array.of(1)]])
  Bytes.parse.expectFaults([['_-8=', 'format:'], ['/+8', 'format:'], [[1], 'type:']])

  for (const [{ parse }, value] of [[When, new Date(5)], [Link, new URL('a:b')], [Bytes, Uint8Array.of(1)]] as const) {
    expect(parse.read(value)).toStrictEqual(value)
    expect(parse.read(value)).not.toBe(value)
  }
  const many = Uint8Array.from({ length: 3_000_000 }, (_, at) => at)
  expect(Buffer.compare(Bytes.parse.read(Bytes.serialize(many)) as Uint8Array, many)).toBe(0)
})

test('sets come from arrays, and maps from objects or pairs', () => {
  const { Ids, Points, Seen, Prices } = generate(`
    /** @maxItems 2 */ export type Ids = ReadonlySet<bigint>
    export type Points = Set<{ x: number }>
    /** @minProperties 1 */ export type Seen = Map<'a' | 'b', Date>
    export type Prices = Map<bigint, number>`).types
  Ids.parse.expectValues([[['1', 2], new Set([1n, 2n])], [new Set(['1']), new Set([1n])]])
  Ids.parse.expectFaults([[['1', 1], 'uniqueItems:1'], [[1, 'x'], 'type:1'], [[1, 2, 3], 'maxItems:'], [{}, 'type:']])
  expect(Points.parse.read([{ x: 1 }, { x: 1 }])).toHaveProperty('size', 2)
  Seen.parse.expectValues([[{ a: '1970-01-01' }, new Map([['a', new Date(0)]])]])
  Seen.parse.expectFaults([
    [{ a: 1, c: '1970-01-01' }, 'type:a', 'value:c'],
    [new Map([['a', 1]]), 'type:0.value'],
    [{}, 'minProperties:'],
    [[['a', '1970-01-01']], 'type:'],
    [new Set(), 'type:'],
  ])
  Prices.parse.expectValues([[[['1', 2]], new Map([[1n, 2]])]])
  Prices.parse.expectFaults([[[['1', 2], [1, 'x'], [2], 3], 'uniqueItems:1.key', 'type:1.value', 'type:2', 'type:3']])
})

test('what JSON cannot hold is taken as it is', () => {
  const { types, module } = generate<{ id: symbol }>(`export const id = Symbol()
    export interface Job { run: () => void; match: RegExp; cause: Error; [id]: Date; tags: string[] & { joined: string } }`)
  const job = { run: () => {}, match: /a/, cause: new Error(), [module.id]: new Date(0), tags: Object.assign(['a'], { joined: 'a' }) }
  const copy = types.Job.parse.read(job) as typeof job
  expect(copy).toStrictEqual(job)
  expect([copy.match === job.match, copy.tags === job.tags]).toEqual([true, false])
  expect(types.Job.parse.faults(throughJson(job))).toEqual(['missing:run', 'type:match', 'type:cause', 'missing:Symbol()', 'missing:tags.joined'])
})

test('no key changes a prototype, and what all objects inherit is absent', () => {
  const { Bag, Named, Table } = generate(`
    export type Bag = Record<string, { admin: boolean }>
    export interface Named { __proto__?: { admin: boolean }; constructor?: string; /** @default 1 */ valueOf: number }
    export type Table = Map<string, { admin: boolean }>`).types
  const text = '{"__proto__":{"admin":true}}'
  for (const { parse, coerce, serialize } of [Bag, Named, Table]) {
    for (const value of [parse.read(JSON.parse(text)), coerce.read(JSON.parse(text))]) {
      expect([value, serialize(value)].map((it) => 'admin' in Object(it))).toEqual([false, false])
      expect(JSON.stringify(serialize(value))).toContain(text.slice(1, -1))
    }
  }
  expect(Object.entries(Named.parse.read({}) as object)).toEqual([['valueOf', 1]])
  expect(Object.entries(Named.serialize({ valueOf: 2 }) as object)).toEqual([['valueOf', 2]])
  expect(Bag.parse.read(Object.create(null))).toStrictEqual({})
})

test('an exact object refuses the keys that others drop, under their names in the data', () => {
  const source = 'export interface Box { /** @rename box_id */ id: number; inner?: { a: 1 } & { b?: 2 }; [key: `x-${string}`]: unknown }'
  const { Box } = generate(source, 'unknownKeys = "reject"').types
  Box.parse.expectFaults([
    [{ box_id: 1, 'x-a': 1, inner: { a: 1, b: 2 } }],
    [{ z: 1, id: 1, inner: { a: 1, c: 3 } }, 'missing:box_id', 'unknown_key:inner.c', 'unknown_key:z', 'unknown_key:id'],
  ])
  expect(Box.coerce.faults(new URLSearchParams('box_id=1&z='))).toEqual(['unknown_key:z'])
})

test('in a union, the keys that are kept count first, and then needing no conversion', () => {
  const { Text, Wider, Dated, Filled, Nested, Lists, Tagged } = generate(`
    export type Text = Date | bigint | string
    export type Wider = { id: number } | { id: number; name: string }
    export type Dated = { id: number } | { id: number; at: Date }
    export type Filled = { /** @default 1 */ a: number; /** @default 2 */ b: number } | { c: number }
    export type Nested = { in: { a: number } } | { in: { a: number; b: number } }
    export type Lists = Set<number> | number[] | Date[]
    export type Tagged = { /** @rename type */ kind: 'a'; at: Date } | { /** @rename type */ kind: 'b'; size: bigint }`).types
  Text.parse.expectValues([['2024-01-01', '2024-01-01'], [1, 1n]])
  Wider.parse.expectValues([[{ id: 1, name: 'a' }, { id: 1, name: 'a' }], [{ id: 1, name: 2 }, { id: 1 }]])
  Dated.parse.expectValues([[{ id: 1, at: '1970-01-01' }, { id: 1, at: new Date(0) }], [{ id: 1, at: new Date(0) }, { id: 1, at: new Date(0) }]])
  Filled.parse.expectValues([[{ c: 3 }, { c: 3 }], [{}, { a: 1, b: 2 }]])
  Nested.parse.expectValues([[{ in: { a: 1, b: 2 } }, { in: { a: 1, b: 2 } }]])
  Lists.parse.expectValues([[[1], [1]], [new Set([1]), new Set([1])], [['1970-01-01'], [new Date(0)]]])
  Tagged.parse.expectValues([[{ type: 'b', size: '1', at: 1 }, { kind: 'b', size: 1n }]])
  Tagged.parse.expectFaults([[{ type: 'c' }, 'value:type'], [{ kind: 'a' }, 'missing:type'], [{ type: 'a', at: 'x' }, 'format:at']])
})

test('constraints hold for what has been read', () => {
  const { Form } = generate(`
    export const isOrdered = (it: Form) => it.from <= it.to || { message: 'Too early', path: ['to'] }
    /** @refine isOrdered */
    export interface Form {
      from: Date
      /** @rename until */ to: Date
      /** @uniqueItems */ days?: Date[]
      /** @requires from days @message A number, please */ count?: number
    }`).types
  const form = { from: '2024-01-01', until: '2024-01-02' }
  Form.parse.expectFaults([
    [{ ...form, until: '2023-01-01' }, 'refine:until'],
    [{ ...form, days: ['2024-01-01', '2024-01-01T00:00Z'] }, 'uniqueItems:days.1'],
    [{ until: form.until, count: 1 }, 'missing:from', 'requires:days'],
  ])
  expect(Form.coerce.result({ ...form, days: [], count: 'x' })).toMatchObject({ issues: [{ message: 'A number, please' }] })
})

test('the settings for issues hold here too', () => {
  const settings = 'locale = "ja"\nreportValues = true\nmaxIssues = 3\nfiniteNumbers = true'
  const { types, module } = generate('export interface Log { days: Date[]; size?: number }', settings)
  const error = thrownBy(() => module.parseLog({ days: Array(1000).fill('soon') })) as Error & { issues: unknown[] }
  expect(error.message).toMatch(/Log.*\n.*days\[0\]: .*\p{sc=Hiragana}.*soon/u)
  expect(error.issues).toMatchObject([0, 1, 2].map((at) => ({ code: 'format', path: ['days', at], value: 'soon' })))
  expect(types.Log.parse.faults({ days: [], size: NaN })).toEqual(['type:size'])
  expect(module.readJson('{', module.safeParseLog)).toMatchObject({ issues: [{ message: expect.stringMatching(/\p{sc=Hiragana}/u) }] })
})

test('readJson gives a result for any text, and no message quotes the data', () => {
  const { module } = generate('export interface Login { at: Date; pin: bigint; tags?: Set<string> }')
  const read = (text: string): unknown => module.readJson(text, module.safeParseLogin)
  expect(read('\ufeff{"at":"1970-01-01","pin":"1"}\r\n')).toEqual({ success: true, data: { at: new Date(0), pin: 1n } })
  for (const text of ['', '{"pin": secret}', '{},']) expect(read(text)).toMatchObject({ issues: [{ code: 'invalid_json', path: [] }] })
  const refused = [read('{"pin": secret}'), read('{"at":"secret","pin":"secret","tags":["secret","secret"]}')]
  expect(refused[1]).toHaveProperty('issues.length', 3)
  expect(JSON.stringify(refused)).not.toContain('secret')
})
