// The user's own rules and words: @refine and @message.
import { expect, test } from 'vitest'
import { judge, judgeOf, projectFor, type Validators } from '../issues/support.ts'

test('@refine calls a local or imported function, only on a value that otherwise passes', () => {
  const project = projectFor(
    `import { isOdd as odd } from './rules'
    export const pinsMatch = (form: Jury): true | string => form.pin === form.again || 'The two PINs differ'
    /** @refine pinsMatch */
    export interface Jury { /** @minimum 3 @refine odd */ size?: number; pin: string; again: string }`,
    ['Jury'],
    {
      'src/rules.ts': `
        export const seen = new Set<unknown>()
        export function isOdd(n: number): boolean {
          seen.add(n)
          return n % 2 === 1
        }`,
    },
  )
  const v = project.generate<Validators & { seen: Set<unknown> }>({ also: ['src/rules.ts'] })
  const { expectRows, issues } = judgeOf(v, 'Jury')
  const pins = { pin: 'a', again: 'a' }
  expectRows([
    [pins],
    [{ ...pins, size: 3 }],
    [{ ...pins, size: 4 }, 'refine:size'],
    [{ ...pins, size: 2 }, 'minimum:size'],
    [{ ...pins, size: '5' }, 'type:size'],
    [{ pin: 'a', again: 1 }, 'type:again'],
    [{ pin: 'a', again: 'b', size: 4 }, 'refine:size'],
  ])
  expect(issues({ pin: 'a', again: 'b' })).toMatchObject([{ code: 'refine', path: [], message: 'The two PINs differ' }])
  expect(v.seen).toEqual(new Set([3, 4]))
})

test('a refusal may bring a path, which leads on from the value; any text is a refusal', () => {
  const { issues, faults } = judge(
    'Plan',
    `export function inOrder({ from, to }: Span): true | { message: string; path: (string | number)[] } {
      return from <= to || { message: 'Too early', path: ['to'] }
    }
    export const echo = (text: string): string => text
    /** @refine inOrder */
    export interface Span { from: number; to: number }
    export interface Plan { spans?: Span[]; /** @refine echo */ note?: string }`,
  )
  const spans = [
    { from: 1, to: 2 },
    { from: 2, to: 1 },
  ]
  expect(issues({ spans })).toMatchObject([{ code: 'refine', path: ['spans', 1, 'to'], message: 'Too early' }])
  expect(faults({ note: 'true' })).toEqual(['refine:note'])
})

test('an exception from the function reaches the caller of every kind, a RangeError too', () => {
  const source = `
    export function explode(_: Link): boolean { throw new RangeError('from the rule') }
    /** @refine explode */
    export interface Link { next?: Link }`
  const v = projectFor(source, ['Link']).generate<Validators>()
  for (const kind of [v.validateLink, v.assertLink, v.checkLink])
    expect(() => kind({ next: {} })).toThrow('from the rule')
})

test('functions of one name from two files, or named like something in the generated file, stay apart', () => {
  const rule = (type: string, name: string, n: number): string =>
    `export const ${name} = (n: number): boolean => n === ${n}\n/** @refine ${name} */\nexport type ${type} = number\n`
  const { expectRows } = judge(
    'All',
    `import type { A, C, D } from './a'
    import type { B } from './b'
    export type All = [A, B, C, D]`,
    '',
    {
      'src/a.ts': rule('A', 'fits', 1) + rule('C', 'value', 3) + rule('D', 'formatIssues', 4),
      'src/b.ts': rule('B', 'fits', 2),
    },
  )
  expectRows([[[1, 2, 3, 4]], [[2, 1, 4, 3], 'refine:0', 'refine:1', 'refine:2', 'refine:3']])
})

test('a function that is not exported is an error at the tag', () => {
  const source = 'const fits = (n: number) => n > 0\n/** @refine fits */\nexport type Size = number'
  expect(projectFor(source, ['Size']).diagnostics(1)).toMatchObject([
    { severity: 'error', file: 'src/types.ts', line: 2, message: expect.stringContaining('fits') },
  ])
})

test('@message replaces the words of the issues at its place, in a union too, and keeps their codes', () => {
  const { issues } = judge(
    'Form',
    `/** @message Give a town */
    interface Town { name: string }
    export type Form =
      | { step: 'start' }
      | {
          step: 'details'
          /**
           * @minLength 2
           * @message Give a nickname
           */
          nick: string
          town: Town
          /** @message Give a birthplace */ born?: Town
        }`,
  )
  const said = (change: object): string[] =>
    issues({ step: 'details', town: { name: 'n' }, ...change }).map(({ code, message }) => `${code}: ${message}`)
  expect(said({ nick: 'a' })).toEqual(['minLength: Give a nickname'])
  expect(said({ nick: 1 })).toEqual(['type: Give a nickname'])
  expect(said({})).toEqual(['missing: Give a nickname'])
  expect(said({ nick: 'ab', town: 1, born: 1 })).toEqual(['type: Give a town', 'type: Give a birthplace'])
  expect(said({ nick: 'ab', town: { name: 1 } })).toEqual([expect.not.stringContaining('Give a town')])
})
