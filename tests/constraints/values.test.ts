// Tags on numbers, strings and lists, at their edges.
import { expect, test } from 'vitest'
import { judge, judgeOf, projectFor, type Validators } from '../issues/support.ts'
import { FORMAT_SAMPLES } from '../runtime/format-samples.ts'

test('bounds, @integer and @multipleOf, on numbers and bigints', () => {
  const { expectKeys, faults } = judge(
    'Gauge',
    `export interface Gauge {
      /** @integer */ count?: number
      /** @minimum -1.5 @maximum 1e1 */ level?: number
      /** @exclusiveMinimum 0 @exclusiveMaximum 1 */ ratio?: number
      /** @multipleOf 0.1 */ step?: number
      /** @multipleOf 5 */ five?: number
      /** @minimum 0 @maximum 9007199254740993 */ serial?: bigint
      /** @multipleOf 5 */ lot?: bigint
    }`,
  )
  expectKeys([
    ['count', null, 0, -3, 2 ** 60, undefined],
    ['count', 'integer', 0.5, NaN, Infinity, -Infinity],
    ['count', 'type', '1'],
    ['level', null, -1.5, 10],
    ['level', 'minimum', -1.51, -Infinity],
    ['level', 'maximum', 10.01, Infinity],
    ['ratio', null, 1e-9, 0.999],
    ['ratio', 'exclusiveMinimum', 0, -0],
    ['ratio', 'exclusiveMaximum', 1],
    ['step', null, 0, 0.3, -1.2, 4321.9],
    ['step', 'multipleOf', 0.35, 0.300000001, NaN, Infinity],
    ['five', null, 0, -15],
    ['five', 'multipleOf', 7, 5.5, NaN],
    ['serial', null, 0n, 9007199254740993n],
    ['serial', 'minimum', -1n],
    ['serial', 'maximum', 9007199254740994n],
    ['lot', null, 10n ** 30n],
    ['lot', 'multipleOf', 10n ** 30n + 1n],
  ])
  expect(faults({ level: NaN })).toEqual(['minimum:level', 'maximum:level'])
  expect(faults({ ratio: NaN })).toEqual(['exclusiveMinimum:ratio', 'exclusiveMaximum:ratio'])
})

test('with @flags a numeric enum takes any combination of its bits, and no other', () => {
  const { expectKeys } = judge(
    'Grant',
    `/** @flags */
    export enum Access { Read = 1, Write = 2, Share = 1 << 3 }
    export enum Day { Mon = 1, Tue = 2 }
    export interface Grant { access?: Access; day?: Day; /** @flags */ days?: Day }`,
  )
  expectKeys([
    ['access', null, 0, 1, 3, 10, 11],
    ['access', 'value', 4, 15, -1, 1.5, 2 ** 32 + 1, NaN],
    ['day', 'value', 3],
    ['days', null, 3],
    ['days', 'value', 4],
  ])
})

test('lengths count code points; a pattern is unanchored, Unicode, and keeps no state', () => {
  const { expectKeys } = judge(
    'Label',
    `export interface Label {
      /** @minLength 2 @maxLength 3 */ short?: string
      /** @pattern \\d{2} */ digits?: string
      /** @pattern ^\\p{Lu}.$ */ initial?: string
      /**
       * Where it is kept.
       * @pattern ^[a-z]+@[a-z]+ [a-z]+$
       * @maxLength 6
       */
      spaced?: string
      /** @maxLength 3 */ code?: \`c\${number}\`
    }`,
  )
  expectKeys([
    ['short', null, 'ab', 'abc', '🌱🌱', '🌱🌱🌱', '\ud800\ud800'],
    ['short', 'minLength', '', '🌱'],
    ['short', 'maxLength', 'abcd', 'e\u0301e\u0301', '🌱🌱🌱🌱'],
    ['digits', null, '12', 'a12b', 'a12b'],
    ['digits', 'pattern', '1a2'],
    ['initial', null, 'Жa', 'A🌱'],
    ['initial', 'pattern', 'жa', 'Abc'],
    ['spaced', null, 'a@b c'],
    ['spaced', 'pattern', 'a@b'],
    ['spaced', 'maxLength', 'aaa@b c'],
    ['code', null, 'c12'],
    ['code', 'maxLength', 'c123'],
    ['code', 'type', 'd1'],
  ])
})

test('every format is known, and fails with the code `format`', () => {
  const formats = Object.entries(FORMAT_SAMPLES)
  const members = formats.map(([format]) => `/** @format ${format} */ '${format}'?: string`)
  const project = projectFor(`export interface Texts {\n${members.join('\n')}\n}`, ['Texts'])
  expect(project.diagnostics(0)).toEqual([])
  const { expectKeys } = judgeOf(project.generate<Validators>(), 'Texts')
  for (const [format, [good, bad]] of formats) {
    expectKeys([
      [format, null, ...good],
      [format, 'format', ...bad],
    ])
  }
})

test('`date` and `date-time` may stand on a Date', () => {
  const source =
    'export interface Stay { /** @format date */ from?: Date; /** @format date-time */ to?: Date | string }'
  judge('Stay', source).expectKeys([
    ['from', null, new Date(1)],
    ['from', 'type', '2020-01-01'],
    ['to', null, new Date(1), '2020-01-01T00:00:00Z'],
    ['to', 'format', '2020-01-01'],
  ])
})

test('arrays, tuples and sets have item counts', () => {
  const { expectKeys, faults } = judge(
    'Crate',
    `export interface Crate {
      /** @minItems 1 @maxItems 2 */ seals?: readonly string[]
      /** @minItems 1 @maxItems 2 */ marks?: Set<number>
      /** @maxItems 2 */ route?: [string, ...number[]]
    }`,
  )
  expectKeys([
    ['seals', null, ['a'], ['a', 'a']],
    ['seals', 'minItems', []],
    ['seals', 'maxItems', ['a', 'b', 'c']],
    ['marks', null, new Set([1, 2])],
    ['marks', 'minItems', new Set()],
    ['marks', 'maxItems', new Set([1, 2, 3])],
    ['route', 'maxItems', ['a', 1, 2]],
  ])
  expect(faults({ seals: ['a', 'b', 3] }).toSorted()).toEqual(['maxItems:seals', 'type:seals.2'])
})

test('@uniqueItems compares deeply or by one key, and the issue is at each repeat', () => {
  const { expectRows, issues } = judge(
    'Crate',
    `export interface Crate {
      /** @uniqueItems */ things?: unknown[]
      /** @uniqueItems */ pairs?: Set<number[]>
      /** @uniqueItems sku */ goods?: { sku: string; units: number }[]
    }`,
  )
  const loop: unknown[] = []
  loop.push(loop)
  expectRows([
    [{ things: [1, '1', 1n, [1], { 0: 1 }, new Date(1), new Date(2), loop] }],
    [{ things: [1, 2, 1, 1] }, 'uniqueItems:things.2', 'uniqueItems:things.3'],
    [
      {
        things: [
          { a: 1, b: [2] },
          { b: [2], a: 1 },
        ],
      },
      'uniqueItems:things.1',
    ],
    [{ pairs: new Set([[1], [2], [1]]) }, 'uniqueItems:pairs.2'],
    [
      {
        goods: [
          { sku: 'a', units: 1 },
          { sku: 'b', units: 1 },
        ],
      },
    ],
    [
      {
        goods: [
          { sku: 'a', units: 1 },
          { sku: 'a', units: 2 },
        ],
      },
      'uniqueItems:goods.1',
    ],
    [{ goods: [null, null] }, 'type:goods.0', 'type:goods.1'],
  ])
  expect(issues({ things: Array.from({ length: 50_000 }, (_, id) => ({ id })) })).toEqual([])
  expect(issues({ things: Array(50_000).fill(0) })).toHaveLength(100)
})

test('on a union each tag binds the members that it fits, and @unchecked lets anything through', () => {
  const { expectKeys } = judge(
    'Filter',
    `/** @unchecked */
    interface Handle { fd: number }
    export interface Filter {
      /** @minLength 2 @minimum 10 @maxItems 1 */ term?: string | number | boolean[] | null
      /** @unchecked */ socket?: { fd: number }
      handle?: Handle
    }`,
  )
  expectKeys([
    ['term', null, '05', 10, [], [true], null],
    ['term', 'minLength', 'a'],
    ['term', 'minimum', 9],
    ['term', 'maxItems', [true, false]],
    ['term', 'union', true],
    ['socket', null, 3],
    ['handle', null, 3],
  ])
})
