// Validation ends on any value: deep, cyclic or shared.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'

type Node = Record<string, unknown>

function nest(depth: number, wrap: (inner: unknown) => unknown, leaf: unknown): unknown {
  let value = leaf
  for (let level = 0; level < depth; level++) value = wrap(value)
  return value
}

const arrays = (depth: number, leaf: unknown = null): unknown => nest(depth, (inner) => [inner], leaf)
const objects = (depth: number, leaf: unknown = null): unknown => nest(depth, (next) => ({ next }), leaf)

/** Counts the reads of getters and throws past `budget`, so exponential work fails at once on any machine. */
function meter(budget: number): <T>(value: T) => T {
  let reads = 0
  return (value) => {
    if (++reads > budget) throw new Error(`more than ${budget} property reads`)
    return value
  }
}

test('a value 900 levels deep is accepted, one a million deep is invalid rather than a RangeError, and `maxDepth` moves the line', () => {
  const project = createProject({
    'src/types.ts': `
      export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
      export interface List { next: List | null }`,
    'bagsakan.toml': 'include = ["validateJson", "validateList"]',
  })
  let guards = project.generate()
  for (const [guard, make] of [
    [guards.validateJson, arrays],
    [guards.validateJson, objects],
    [guards.validateList, objects],
  ] as const) {
    expect(guard(make(1_000_000))).toBe(false)
    expect(guard(make(1100))).toBe(false)
    expect(guard(make(900))).toBe(true)
    expect(guard(make(900, 1n))).toBe(false)
  }
  expect(guards.validateJson(Array.from({ length: 50_000 }, () => arrays(3))), 'width is not depth').toBe(true)

  project.write('bagsakan.toml', `${project.read('bagsakan.toml')}maxDepth = 20\n`)
  guards = project.generate()
  expect(guards.validateList(objects(15))).toBe(true)
  expect(guards.validateList(objects(25))).toBe(false)
})

test('a cyclic value is judged on its merits: a loop, a ring and a doubly linked list, each valid and invalid', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Link { prev: Link | null; next: Link | null; label: string }
      export const isLink = (input: unknown) => validateLink(input)`,
  })
  const { validateLink } = project.generate()
  const loop: Node = { label: 'a' }
  loop.prev = loop.next = loop
  expect(validateLink(Object.freeze(loop))).toBe(true)

  const links = Array.from({ length: 200 }, (): Node => ({ label: 'a' }))
  for (const isRing of [false, true]) {
    links.forEach((link, index) => {
      link.prev = links[index - 1] ?? (isRing ? links.at(-1) : null)
      link.next = links[index + 1] ?? (isRing ? links[0] : null)
    })
    for (const start of [0, 100, 199]) {
      expect(validateLink(links[start])).toBe(true)
      links[150].label = 1
      expect(validateLink(links[start]), 'no verdict is remembered between calls').toBe(false)
      links[150].label = 'a'
    }
  }
  expect(Reflect.ownKeys(links[0])).toEqual(['label', 'prev', 'next'])
})

test('having met an object before does not make it valid: not as another type, nor when the cycle it leans on turns out bad', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Team { lead: Member; scores: number[] }
      export interface Member { team: Team; name: string }
      export interface Review { subject: Team | { scores: string[] }; author: Member }`,
    'bagsakan.toml': 'include = ["validateTeam", "validateReview"]',
  })
  const guards = project.generate()
  const impostor: Node = { scores: [1] }
  impostor.lead = impostor.team = impostor
  expect(guards.validateTeam(impostor)).toBe(false)
  impostor.name = 'a'
  expect(guards.validateTeam(impostor)).toBe(true)

  const team: Node = { lead: null, scores: [1] }
  team.lead = { team, name: 'a' }
  expect(guards.validateReview({ subject: team, author: team.lead })).toBe(true)
  team.scores = ['one']
  expect(guards.validateReview({ subject: team, author: team.lead })).toBe(false)
  expect(guards.validateReview({ subject: team, author: impostor })).toBe(true)
})

test('recursive union members that overlap take linear work, not 2 to the power of the depth, whether the leaf is good or bad', () => {
  const project = createProject({
    'src/api.ts': `
      export type Chain = { next: Chain | null; marks: string[] } | { next: Chain | null; marks: number[] }
      export const isChain = (input: unknown) => validateChain(input)`,
  })
  const { validateChain } = project.generate()
  // Trying both members at each of 40 levels would take 10^12 reads.
  function verdict(marks: unknown[], leaf: unknown): boolean {
    const read = meter(1_000_000)
    return validateChain(
      nest(
        40,
        (next) => ({
          get next() {
            return read(next)
          },
          marks,
        }),
        leaf,
      ),
    )
  }
  for (const marks of [[], ['a'], [1]]) {
    expect(verdict(marks, { next: null, marks: [true] })).toBe(false)
    expect(verdict(marks, { next: null, marks: [1] })).toBe(true)
  }
})

test('a value that shares its parts takes linear work, though it has 2^40 paths', () => {
  const project = createProject({
    'src/tree.ts': '/** @validate */\nexport interface Tree { left: Tree | null; right: Tree | null }',
  })
  const { validateTree } = project.generate()
  function shared(leaf: unknown): unknown {
    const read = meter(1_000_000)
    return nest(
      40,
      (below) => ({
        get left() {
          return read(below)
        },
        get right() {
          return read(below)
        },
      }),
      leaf,
    )
  }
  expect(validateTree(shared(null))).toBe(true)
  expect(validateTree({ left: shared(null), right: shared('leaf') })).toBe(false)
})

test('a graph in which every node points at every other is judged without walking every path', () => {
  const project = createProject({
    'src/peer.ts': '/** @validate */\nexport interface Peer { id: number; peers: Peer[] }',
  })
  const { validatePeer } = project.generate()
  for (const [lastId, expected] of [
    [29, true],
    ['29', false],
  ] as const) {
    const read = meter(1_000_000)
    const peers: Node[] = Array.from({ length: 30 }, (_, id) => ({
      id,
      get peers() {
        return read(peers)
      },
    }))
    peers[29].id = lastId
    expect(validatePeer(peers[0])).toBe(expected)
  }
})

test('cycles through arrays, maps and sets end', () => {
  const project = createProject({
    'src/bag.ts': '/** @validate */\nexport type Bag = string | Bag[] | Set<Bag> | Map<string, Bag>',
  })
  const { validateBag } = project.generate()
  const list: unknown[] = ['a']
  const set = new Set<unknown>([list])
  list.push(list, new Map([['set', set]]))
  expect(validateBag(list)).toBe(true)
  set.add(1)
  expect(validateBag(list)).toBe(false)
})

test('a getter that throws, or calls the guard again, leaves nothing behind for other calls', () => {
  const project = createProject({ 'src/list.ts': '/** @validate */\nexport interface List { next: List | null }' })
  const { validateList } = project.generate()
  const throwing = {
    get next(): never {
      throw new Error('from the getter')
    },
  }
  for (let round = 0; round < 3; round++) expect(() => validateList(objects(900, throwing))).toThrow('from the getter')
  expect(validateList(objects(900))).toBe(true)

  const inner = new Set<boolean>()
  const reentrant = {
    get next(): null {
      inner.add(validateList(objects(600)))
      return null
    },
  }
  expect(validateList(objects(600, reentrant))).toBe(true)
  expect([...inner]).toEqual([true])
})

test('a `maxDepth` beyond what the stack holds still gives a verdict, not a RangeError', () => {
  const project = createProject({
    'bagsakan.toml': 'maxDepth = 100000',
    'src/list.ts': '/** @validate */\nexport interface List { next: List | null }',
  })
  expect(project.generate().validateList(objects(1_000_000))).toBe(false)
})
