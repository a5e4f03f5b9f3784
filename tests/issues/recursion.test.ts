// check and assert end on any value: deep, cyclic or shared.
import { expect, test } from 'vitest'
import { judge } from './support.ts'

function nest(depth: number, wrap: (inner: unknown) => unknown, leaf: unknown): unknown {
  let value = leaf
  for (let level = 0; level < depth; level++) value = wrap(value)
  return value
}

/** Throws past a million reads, so exponential work fails at once on any machine. */
function meter(): <T>(value: T) => T {
  let reads = 0
  return (value) => {
    if (++reads > 1_000_000) throw new Error('too many property reads')
    return value
  }
}

const LINK = 'export interface Link { next?: Link }'
const chain = (depth: number, leaf: unknown = {}): unknown => nest(depth, (next) => ({ next }), leaf)

test('a deep fault has its whole path, and recursion past `maxDepth` is one too_deep issue', () => {
  const { issues } = judge('Link', LINK)
  expect(issues(chain(900))).toEqual([])
  expect(issues(chain(900, 1))).toMatchObject([{ code: 'type', path: Array(900).fill('next') }])
  expect(issues(chain(1_000_000))).toMatchObject([{ code: 'too_deep' }])
})

test('the kinds draw the line of `maxDepth` at the same level', () => {
  const { issues } = judge('Link', LINK, 'maxDepth = 20')
  const codes = Array.from({ length: 30 }, (_, depth) =>
    issues(chain(depth))
      .map(({ code }) => code)
      .join(),
  )
  expect(new Set(codes)).toEqual(new Set(['', 'too_deep']))
})

test('a `maxDepth` beyond what the stack holds still gives issues, not a RangeError', () => {
  const { issues } = judge('Link', LINK, 'maxDepth = 100000')
  expect(issues(chain(200_000))).toMatchObject([{ code: 'too_deep' }])
  expect(issues(chain(50_000))).toEqual([])
  expect(issues(chain(50_000, 1))).toHaveLength(1)
})

test('a cyclic value is judged on its merits, and a fault in it is reported once', () => {
  const { faults, issues } = judge('Link', 'export interface Link { prev: Link; next: Link; label: string }')
  const loop: Record<string, unknown> = { label: 'a' }
  loop.prev = loop.next = loop
  expect(faults(loop)).toEqual([])
  loop.label = 1
  expect(faults(loop)).toEqual(['type:label'])

  const ring = Array.from({ length: 200 }, (): Record<string, unknown> => ({ label: 'a' }))
  ring.forEach((link, at) => Object.assign(link, { prev: ring.at(at - 1), next: ring[(at + 1) % ring.length] }))
  expect(faults(ring[0])).toEqual([])
  ring[150].label = 1
  const found = issues(ring[0])
  expect(found).toMatchObject([{ code: 'type' }])
  expect(found[0].path.reduce((at: unknown, key) => Reflect.get(Object(at), key), ring[0])).toBe(1)
})

test('recursive union members that overlap do not take 2 to the power of the depth', () => {
  const source = 'export type Chain = { next: Chain | null; marks: string[] } | { next: Chain | null; marks: number[] }'
  const { issues } = judge('Chain', source)
  for (const marks of [[], ['a'], [1]]) {
    const read = meter()
    const wrap = (next: unknown): unknown => ({
      get next() {
        return read(next)
      },
      marks,
    })
    expect(issues(nest(40, wrap, { next: null, marks: [1] }))).toEqual([])
    const path = [...Array(40).fill('next'), 'marks', 0]
    expect(issues(nest(40, wrap, { next: null, marks: [true] }))).toMatchObject([{ code: 'type', path }])
  }
})

test('a value with 2^40 paths is explained without walking them, whether the shared part is good or bad', () => {
  const { faults, issues } = judge('Tree', 'export interface Tree { left: Tree | null; right: Tree | null }')
  const read = meter()
  const wrap = (below: unknown): unknown => ({
    get left() {
      return read(below)
    },
    get right() {
      return read(below)
    },
  })
  expect(faults({ left: nest(40, wrap, null), right: 1 })).toEqual(['type:right'])
  expect(issues(nest(40, wrap, 1))[0]).toMatchObject({ code: 'type', path: Array(40).fill('left') })
})

test('a getter that throws, or calls check again, leaves nothing behind', () => {
  const { faults } = judge('Item', 'export interface Item { id: number; next?: Item; end: boolean }')
  const throwing = {
    id: 'x',
    get next(): never {
      throw new Error('from the getter')
    },
  }
  expect(() => faults(throwing)).toThrow('from the getter')
  const reentrant = {
    id: 'x',
    get next(): undefined {
      expect(faults({ id: 1 })).toEqual(['missing:end'])
      return undefined
    },
  }
  expect(faults({ id: 1, next: reentrant, end: true })).toEqual(['type:next.id', 'missing:next.end'])
})

test('a cycle longer than `maxDepth` whose members are all near has no issue but its real faults', () => {
  const { faults } = judge('Person', 'export interface Person { id: number; friends: Person[] }')
  const person = (id: unknown, ...friends: unknown[]): { id: unknown; friends: unknown[] } => ({ id, friends })
  // Each has a friend to whom there is no other way.
  const people = Array.from({ length: 1200 }, (_, id) => person(id, person(id)))
  people.forEach((one, at) => one.friends.unshift(people[(at + 1) % people.length]))
  const club = person(0, ...people)
  expect(faults(club)).toEqual([])
  expect(faults(person(0, club, person('bad')))).toEqual(['type:friends.1.id'])
  people[1100].id = 'bad'
  expect(faults(club)).toEqual(['type:friends.1100.id'])
  expect(faults(people[0]).map((it) => it.replace(/:.*/, ''))).toContain('too_deep')
})
