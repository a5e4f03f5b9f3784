import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { Random } from '../differential/random.ts'
import { projectOf } from '../mock/support.ts'
import { createModels, declarationsOf, mutated } from '../parse/models.ts'
import { createProject } from '../support/index.ts'

const SEEDS = Array.from({ length: Number(process.env.BAGSAKAN_SEEDS ?? 1) }, (_, at) => at + 1)

// On an engine that has this method, all is left to JSON.stringify and nothing here would be tried.
const sign = Object.getOwnPropertyDescriptor(Uint8Array, 'fromBase64')
beforeAll(() => void Reflect.deleteProperty(Uint8Array, 'fromBase64'))
afterAll(() => void (sign && Object.defineProperty(Uint8Array, 'fromBase64', sign)))

const THROWN = Symbol('thrown')

function outcomeOf(write: () => unknown): unknown {
  try {
    return write()
  } catch {
    return THROWN
  }
}

function generate(source: string, settings = '') {
  const v = projectOf(source, ['serialize', 'stringify'], { 'bagsakan.toml': settings }).generate({ also: ['src/types.ts'] })
  function expectSame(type: string, ...values: unknown[]): void {
    for (const value of values) expect.soft(v[`stringify${type}`](value), type).toBe(JSON.stringify(v[`serialize${type}`](value)))
  }
  return { v, expectSame }
}

test('every character and number is written as JSON.stringify writes it, in texts of each length', () => {
  const { v, expectSame } = generate('export interface Entry { text: string; size: number; either: string | number | null; map: Record<string, number[]> }')
  const units = [...Array(0x100).keys(), 0x2028, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xffff]
  const texts = [...units.map((unit) => String.fromCharCode(unit)), '😀', '\udc00\ud800', '']
  const numbers = [-0, 1e21, 1e-7, 0.1, NaN, Infinity, -Infinity]
  for (const [at, part] of texts.entries()) {
    const size = numbers[at % numbers.length]
    const padded = [0, 20, 300].flatMap((length) => [part.padStart(length, 'x'), part.padEnd(length, 'x')])
    expectSame('Entry', ...padded.map((text) => ({ text, size, either: at % 2 ? text : size, map: { [text]: [size] } })))
  }
  const native = vi.spyOn(JSON, 'stringify')
  v.stringifyEntry({ text: 'joined', size: 1, either: null, map: {} })
  expect(native).not.toHaveBeenCalled()
  native.mockRestore()
})

test('keys have their order and names, and those without a text are left out', () => {
  const { v, expectSame } = generate(`
    export const hide = (_: string): undefined => undefined
    export interface Keys { b: 1; 10: 'x'; /** @rename 2 */ two: true; '"\\n': null; __proto__: string; '01': 1; 4294967295: 1; toString?: string }
    export interface Sparse { a?: 1; run: () => void; any: unknown; maybe: string | undefined; inner?: { a?: 1; b?: 2 }; /** @encode hide */ secret: string }
    export interface Mixed { z: number; [key: string]: number }
    export interface Own { toJSON(): string; a: 1 }
    export type Lists = [(string | undefined)[], unknown[], Set<bigint>, Map<string, Date>, Map<1, URL>, Uint8Array, [1, 2?], Record<string, 1 | undefined>]
    export class Money { cents = 0 }
    /** @encoder */ export const writeMoney = (it: Money): string => it.cents + '"'
    export type Either = { a: 1 } | { a: 1; b: 2 } | { c: 3 } | Date | Date[] | bigint | string | undefined
    export type Prices = { all: Money[]; one?: Money | null }
    export type Wide = { ${Array.from({ length: 900 }, (_, at) => `k${at}${at % 3 ? '?' : ''}: boolean`).join('; ')} }`)
  expectSame('Keys', { b: 1, 10: 'x', two: true, '"\n': null, ['__proto__']: 'p', '01': 1, 4294967295: 1 })
  const sparse = { run() {}, any: undefined, maybe: undefined, secret: 's' }
  expectSame('Sparse', sparse, { ...sparse, inner: { b: 2 } }, { ...sparse, a: 1, any: Symbol(), inner: {} }, { ...sparse, any: new Date(0), maybe: '' })
  expectSame('Mixed', { z: 1, 2: 2, a: 3 })
  expectSame('Own', { toJSON: () => 'own', a: 1 })
  const maps = [new Map([['b', new Date(0)], ['1', new Date(1)]]), new Map([[1, new URL('https://example.com/"')]])]
  expectSame('Lists', [['a', undefined], [() => {}], new Set([1n, 2n]), ...maps, Uint8Array.of(1), [1], { a: undefined, b: 1, 0: 1 }])
  expectSame('Either', { a: 1 }, { a: 1, b: 2 }, { a: 1, c: 3 }, { c: 3, d: 4 }, new Date(0), [new Date(0)], 1n, 'a', undefined)
  expectSame('Prices', { all: [new v.Money()], one: new v.Money() }, { all: [], one: null })
  expectSame('Wide', Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`k${at}`, at % 3 === 1 ? undefined : at % 2 === 0])))
})

test('deep data is written, and a cycle is the error that serialize throws', () => {
  const { v, expectSame } = generate('export interface Node { all: Node[]; byName?: Map<string, Node> }', 'maxDepth = 300')
  const chain = (length: number, last: object = { all: [] }): object => (length > 1 ? { all: [chain(length - 1, last)] } : last)
  expectSame('Node', chain(64), chain(65), chain(300), chain(10, { all: [], byName: new Map([['a', chain(290)]]) }))
  const friends = Array.from({ length: 50 }, () => ({ all: [] as object[] }))
  for (const friend of friends) friend.all.push(...friends)
  const named = { all: [], byName: new Map() }
  named.byName.set('self', named)
  for (const value of [friends[0], named, chain(301), chain(10, { all: [], byName: new Map([['a', chain(291)]]) })]) {
    expect(() => v.stringifyNode(value)).toThrow(expect.objectContaining({ issues: [expect.objectContaining({ code: 'too_deep' })] }))
  }
})

test('where JSON.stringify is the faster, it is handed the work', () => {
  const { v } = generate('export interface User { name: string }')
  Object.defineProperty(Uint8Array, 'fromBase64', { value() {}, configurable: true })
  const native = vi.spyOn(JSON, 'stringify')
  const text = v.stringifyUser({ name: 'Ada', secret: 1 })
  const calls = [...native.mock.calls]
  native.mockRestore()
  Reflect.deleteProperty(Uint8Array, 'fromBase64')
  expect([text, calls]).toEqual(['{"name":"Ada"}', [[{ name: 'Ada' }]]])
})

const FORGERIES = ['1,"admin":true', 'a","admin":"true', { admin: true }, [], undefined, null, () => {}, { toString: () => '","admin":"' }]

/** The value with each of its parts in turn replaced. */
function forged(value: unknown, random: Random): unknown[] {
  if (typeof value !== 'object' || value === null) return [random.pick(FORGERIES)]
  const copyWith = (key: string, part: unknown) => Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part })
  const inner = Object.entries(value).flatMap(([key, part]) => forged(part, random).map((it) => copyWith(key, it)))
  return [random.pick(FORGERIES), ...inner]
}

test.each(SEEDS)('on random types the text is that of serialize, and for a forged value is that too or an error (seed %d)', (seed) => {
  const random = new Random(seed, 13)
  const { source, models, classes } = createModels(random, 60, { conversions: true, overlaps: true })
  const names = models.flatMap(({ text }) => [`serialize${text}`, `stringify${text}`])
  const project = createProject({ 'src/types.ts': source, 'src/requests.ts': `export { ${names.join(', ')} } from './validators'` })
  const v = project.generate({ also: ['src/types.ts'] })
  Object.assign(classes, v)
  for (const { text: type, sample } of models) {
    const outcomes = (value: unknown) => [() => v[`stringify${type}`](value), () => JSON.stringify(v[`serialize${type}`](value))].map(outcomeOf)
    const values = Array.from({ length: 12 }, () => sample()[0])
    const wrong = values.flatMap((value) => [...forged(value, random), mutated(random, value)])
    const differing = [
      ...values.map(outcomes).filter(([text, expected]) => text !== expected || text === THROWN),
      ...wrong.map(outcomes).filter(([text, expected]) => text !== expected && text !== THROWN),
    ]
    expect.soft(differing.slice(0, 1), declarationsOf(source, type)).toEqual([])
  }
})
