// The helpers behind lengths, @multipleOf and @uniqueItems, imported directly.
import { isDeepStrictEqual } from 'node:util'
import { describe, expect, test } from 'vitest'
import { countCodePoints } from '../../crates/emit/runtime/rules/code-points.ts'
import { dividesEvenly } from '../../crates/emit/runtime/rules/multiple-of.ts'
import { findRepeats } from '../../crates/emit/runtime/rules/repeats.ts'
import { Random } from '../differential/random.ts'

test('countCodePoints agrees with a Unicode pattern, on lone surrogates too', () => {
  const random = new Random(1)
  for (let round = 0; round < 2000; round++) {
    const text = random.times(0, 8, () => random.pick(['a', '\u0301', '🌱', '\ud800', '\udfff', '\ue000'])).join('')
    expect(countCodePoints(text)).toBe(text.match(/./gsu)?.length ?? 0)
  }
})

describe('dividesEvenly', () => {
  test.each([
    [0.1, [0, -0, 0.3, -1.2, 4321.9, 1e308], [0.35, 0.3 + 1e-9, 0.1 + 0.2, 1e-300, NaN, Infinity, -Infinity]],
    [3, [0, -9, 3e300, 2 ** 53 - 2], [1, 1.5, 1e300, 2 ** 53 - 1]],
    [1e-8, [1, 12_391_239_123, 3e-8], [1e-9, 1.5e-8]],
    [1e300, [0, 2e300], [1, 1.5e300]],
    [5e-324, [1, 5e-324, Number.MAX_VALUE], [NaN]],
  ])('by %d', (step, multiples, others) => {
    expect(multiples.filter((value) => !dividesEvenly(value, step))).toEqual([])
    expect(others.filter((value) => dividesEvenly(value, step))).toEqual([])
  })

  test('agrees with whole numbers, wherever the decimal point is moved', () => {
    const random = new Random(2)
    for (let round = 0; round < 20_000; round++) {
      const step = random.between(1, 999)
      const value = step * random.between(-1e11, 1e11) + random.pick([0, 0, 1, random.between(0, step)])
      const power = random.chance(0.7) ? random.between(-10, 4) : random.between(-290, 290)
      const verdict = dividesEvenly(Number(`${value}e${power}`), Number(`${step}e${power}`))
      if (verdict !== (value % step === 0)) expect.fail(`${value}e${power} by ${step}e${power}`)
    }
  })
})

describe('findRepeats', () => {
  function nest(depth: number, wrap: (inner: unknown) => unknown, leaf: unknown): unknown {
    let value = leaf
    for (let level = 0; level < depth; level++) value = wrap(value)
    return value
  }

  function ring(...labels: unknown[]): unknown {
    const links = labels.map((label): Record<string, unknown> => ({ label }))
    links.forEach((link, at) => (link.next = links[(at + 1) % links.length]))
    return links[0]
  }

  test('gives the position of every repeat, in a short list, a long one and a set', () => {
    expect(findRepeats([])).toEqual([])
    expect(findRepeats(['a', 'b', 'a', 'a', NaN, NaN, 0, -0])).toEqual([2, 3, 5, 7])
    expect(findRepeats([...Array(30).keys(), NaN, NaN, -0])).toEqual([31, 32])
    expect(findRepeats(new Set([[1], [2], [1]]))).toEqual([2])
    expect(findRepeats(Object.assign(Array(2), { 2: {} }))).toEqual([1])
  })

  test('tells look-alikes apart, and knows each again when it is built anew', () => {
    const build = (): unknown[] =>
      [
        [
          1,
          '1',
          1n,
          true,
          'true',
          null,
          undefined,
          NaN,
          [1],
          { 0: 1 },
          ['1'],
          [[1]],
          [],
          {},
          [undefined],
          { a: undefined },
        ],
        [
          [1, 2],
          [2, 1],
          ['1,2'],
          { a: 1, b: 2 },
          { 'a","b': 1 },
          new Date(1),
          new Date(2),
          new Date(NaN),
          /a/,
          /a/g,
          '/a/',
        ],
        [new Set([1]), new Set([[1, 2]]), new Map([[1, 2]]), new Map([[2, 1]]), new Set(), new Map(), new Error('a')],
        [
          Uint8Array.of(1),
          Int8Array.of(1),
          Buffer.of(254),
          Buffer.of(255),
          Uint8Array.of(1).buffer,
          Uint8Array.of(2).buffer,
        ],
        [new DataView(Uint8Array.of(1).buffer), new URL('x:a'), new URL('x:b'), 'x:a', new URLSearchParams('a=1')],
      ].flat()
    const { length } = build()
    expect(findRepeats([...build(), ...build()])).toEqual(Array.from({ length }, (_, at) => length + at))
  })

  test('ignores the order of keys, sets and maps, and the sign of zero', () => {
    const one = { a: 0, b: new Set([{}, 1]), c: new Map(Object.entries({ x: [1], y: 2 })) }
    const other = { c: new Map(Object.entries({ y: 2, x: [1] })), b: new Set([1, {}]), a: -0 }
    expect(findRepeats([one, other, Object.assign(Object.create(null), one)])).toEqual([1, 2])
  })

  test('goes by identity for functions, symbols and objects that show no content', () => {
    for (const make of [() => () => 1, () => Symbol('a'), () => Promise.resolve(), () => new WeakMap()]) {
      const first = make()
      expect(findRepeats([[first], [make()], [first]])).toEqual([2])
    }
  })

  test('with a key, compares only that, and passes over items that lack it', () => {
    const items = [
      { id: [1], n: 1 },
      { id: [1], n: 2 },
      {},
      {},
      { id: undefined },
      1,
      1,
      null,
      { id: null },
      { id: null },
    ]
    expect(findRepeats(items, 'id')).toEqual([1, 9])
    expect(findRepeats([{}, {}, { constructor: 1 }, { constructor: 1 }], 'constructor')).toEqual([3])
  })

  test('agrees with Node on random values', () => {
    const random = new Random(3)
    const leaf = (): unknown => random.pick([0, 1, '1', 1n, null, undefined, NaN])
    const value = (depth: number): unknown => {
      if (depth === 0) return leaf()
      const parts = random.times(0, 2, () => value(depth - 1))
      const keys = random.some(['a', 'b'], 2, 2)
      const entries = parts.map((part, at) => [keys[at], part] as const)
      return random.pick([leaf(), parts, new Set(parts), new Map(entries), Object.fromEntries(entries)])
    }
    for (let round = 0; round < 500; round++) {
      const items = random.times(0, 30, () => value(random.between(0, 3)))
      const repeats = items.flatMap((item, at) =>
        items.slice(0, at).some((it) => isDeepStrictEqual(it, item)) ? [at] : [],
      )
      expect(findRepeats(items), `round ${round}`).toEqual(repeats)
    }
  })

  test('compares cyclic items by what can be read from them', () => {
    expect(findRepeats([ring(1), ring(2), ring(1), ring(1, 1), ring(1, 2), ring(2, 1), ring(1, 2)])).toEqual([2, 3, 6])
    const ones = Array(200).fill(1)
    expect(findRepeats([ring(...ones, 2), ring(...ones, 3), ring(...ones, 2)])).toEqual([2])
  })

  test('copes with 100,000 objects, also when they point back at their list', () => {
    const items: object[] = Array.from({ length: 100_000 }, (_, id) => ({ id: id % 99_999 }))
    expect(findRepeats(items)).toEqual([99_999])
    for (const item of items) Object.assign(item, { items })
    expect(findRepeats(items)).toEqual([99_999])
  })

  test('does not read a large part again for each item that shares it', () => {
    let reads = 0
    const shared = new Proxy(Array(5000).fill(1), { get: (list, key) => (reads++, Reflect.get(list, key)) })
    const items = Array.from({ length: 5000 }, (_, at) => ({ shared, id: at % 4999 }))
    expect(findRepeats(items)).toEqual([4999])
    expect(reads).toBeLessThan(5000 * 1000)
  })

  test('ends on 2^40 paths, on a million levels, and on a long way into a cycle', () => {
    const shared = (leaf: number): unknown => nest(40, (inner) => [inner, inner], leaf)
    expect(findRepeats([shared(1), shared(2), shared(1)])).toEqual([2])
    const deep = nest(1_000_000, (inner) => [inner], 1)
    expect(findRepeats([[deep], deep, [deep]])).toEqual([2])
    const lasso = nest(50_000, (inner) => [inner], ring(1))
    expect(findRepeats([lasso, [lasso], lasso])).toEqual([2])
  })
})
