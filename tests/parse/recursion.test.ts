// Deep, cyclic, shared and overlapping data. Work is counted, in reads of the data, and never timed.
import { expect, test } from 'vitest'
import { thrownBy } from '../issues/support.ts'
import { generate } from './support.ts'

function nest(depth: number, wrap: (inner: unknown) => unknown, innermost?: unknown): unknown {
  let value = innermost
  for (let left = depth; left > 0; left--) value = wrap(value)
  return value
}

const codes = (faults: string[]): string[] => [...new Set(faults.map((it) => it.replace(/:.*/, '')))]
const CHAIN = 'export interface Chain { at?: Date; next?: Chain }\nexport type Nest = number | Nest[] | Map<string, Nest>'

test('parse and the guard draw the line at the same depth', () => {
  const { Chain } = generate(CHAIN, 'maxDepth = 5').types
  const [fitting, tooDeep] = [5, 6].map((depth) => nest(depth, (next) => ({ next })))
  expect([Chain.validate(fitting), Chain.validate(tooDeep)]).toEqual([true, false])
  Chain.parse.expectFaults([[fitting], [tooDeep, 'too_deep:next.next.next.next.next']])
  expect(thrownBy(() => Chain.serialize(tooDeep))).toMatchObject({ issues: [{ code: 'too_deep' }] })
})

test.each(['', 'maxDepth = 10000000'])('data a million deep is too_deep, with settings %j', (settings) => {
  const { Chain, Nest } = generate(CHAIN, settings).types
  for (const [{ parse, coerce, serialize }, wrap] of [[Chain, (next: unknown) => ({ next })], [Nest, (it: unknown) => [it ?? 1]]] as const) {
    const data = nest(1_000_000, wrap)
    expect([codes(parse.faults(data)), codes(coerce.faults(data))]).toEqual([['too_deep'], ['too_deep']])
    expect(thrownBy(() => serialize(data))).toMatchObject({ issues: [{ code: 'too_deep' }] })
    expect(parse.faults(nest(900, wrap))).toEqual([])
  }
})

test('a cycle is too_deep where it closes, and a value that is only shared is fine', () => {
  const { types, module } = generate('export interface Tree { at: Date; left?: Tree; right?: Tree }')
  const { parse, serialize, validate } = types.Tree
  const cycle: Record<string, unknown> = { at: new Date(0) }
  Object.assign(cycle, { left: cycle, right: { at: new Date(0), left: cycle } })
  expect([validate(cycle), parse.faults(cycle)]).toEqual([true, ['too_deep:left', 'too_deep:right.left']])
  expect(thrownBy(() => serialize(cycle))).toBeInstanceOf(module.ValidationError)

  // As a tree it would have 2^200 nodes.
  const shared = nest(200, (it) => ({ at: new Date(0), left: it, right: it }))
  expect(validate(parse.read(shared))).toBe(true)
  expect(serialize(shared)).toHaveProperty('right.left.at', '1970-01-01T00:00:00.000Z')
  expect(parse.faults(nest(200, (it) => ({ at: new Date(0), left: it, right: it }), 1))).toHaveLength(100)
})

test.each([
  ['plain', ''],
  ['behind a @before that copies', '/** @before copied */'],
])('unions that overlap at every level take linear work: %s', (_, tag) => {
  const { types, module } = generate(`
    export const copied = (raw: unknown): unknown => (typeof raw === 'object' ? Object.create(raw) : raw)
    ${tag} interface A { next?: Node; a?: number }
    ${tag} interface B { next?: Node; b?: Date }
    export type Node = A | B`)
  let reads = 0
  const link = (next: unknown): object => ({
    b: new Date(0),
    get next() {
      if (++reads > 1_000_000) throw new Error('too much work')
      return next
    },
  })
  for (const read of [module.safeParseNode, module.safeCoerceNode]) {
    for (const innermost of [undefined, 'wrong']) {
      reads = 0
      expect(read(nest(500, link, innermost)).success).toBe(innermost === undefined)
      expect(reads).toBeLessThan(500 * 20)
    }
  }
  const cycle = { next: {} }
  cycle.next = link(cycle)
  expect(codes(types.Node.parse.faults(cycle))).toEqual(['too_deep'])
  expect(types.Node.serialize(nest(200, link))).toHaveProperty('next.next.b', '1970-01-01T00:00:00.000Z')
})

test("a user's function may parse in the middle of a parse", () => {
  const { Doc } = generate(`
    import { parseDoc } from './validators'
    export const embedded = (raw: unknown): unknown => (typeof raw === 'string' ? parseDoc(JSON.parse(raw)) : raw)
    export interface Doc { /** @before embedded */ inner?: Doc; at?: Date }`).types
  const data = nest(300, (inner) => ({ inner }), JSON.stringify({ inner: { at: '1970-01-01' } }))
  expect(Doc.parse.read(data)).toHaveProperty([...Array(301).fill('inner'), 'at'], new Date(0))
})
