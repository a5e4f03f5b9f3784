// The ways in which checks are shared or shortened change no verdict.
import { expect, test } from 'vitest'
import { judgeOf, projectFor, type Validators } from '../issues/support.ts'
import { VALIDATORS } from '../support/index.ts'

const keys = (count: number): string[] => Array.from({ length: count }, (_, at) => `k${at}`)
const members = (count: number): string => keys(count).map((key) => `${key}: number`).join('; ')
const fields = (count: number): object => Object.fromEntries(keys(count).map((key) => [key, 1]))

function generate(source: string, type: string, settings = '') {
  const project = projectFor(source, [type], { 'bagsakan.toml': settings })
  const judge = judgeOf(project.generate<Validators>(), type)
  const count = (text: string): number => project.read(VALIDATORS).split(text).length - 1
  return { ...judge, count }
}

test('large unnamed types that are alike have one check, and one that differs has its own', () => {
  const { expectRows, count } = generate(
    `export interface Three {
      a: { ${members(9)}; inner: { x: string } }
      b: { ${members(9)}; inner: { x: string } }
      c: { ${members(9)}; inner: { x?: string } }
    }`,
    'Three',
  )
  const part = { ...fields(9), inner: { x: '' } }
  const bare = { ...part, inner: {} }
  expectRows([
    [{ a: part, b: part, c: bare }],
    [{ a: part, b: bare, c: bare }, 'missing:b.inner.x'],
    [{ a: part, b: { ...part, k8: '' }, c: part }, 'type:b.k8'],
    [{ a: part, b: part, c: { ...part, k0: '' } }, 'type:c.k0'],
  ])
  expect(count("if (typeof value.k8 !== 'number') return false")).toBe(1)
})

test.each(['', 'unknownKeys = "reject"'])('variants of a wide type share what they have in common: %j', (settings) => {
  const { expectRows, count } = generate(
    `interface Repo { ${members(12)}; archived: boolean; parent?: Repo }
    export interface Pair { any: Repo; old: Repo & { archived: true; since: string } }`,
    'Pair',
    settings,
  )
  const any = { ...fields(12), archived: false }
  const old = { ...any, archived: true, since: '', parent: any }
  expectRows([
    [{ any, old }],
    [{ any, old: { ...old, archived: false } }, 'value:old.archived'],
    [{ any, old: { ...old, k11: null } }, 'type:old.k11'],
    [{ any, old: { ...old, parent: { ...any, k0: null } } }, 'type:old.parent.k0'],
    settings ? [{ any: { ...any, since: '' }, old }, 'unknown_key:any.since'] : [{ any: { ...any, since: 1 }, old }],
  ])
  expect(count("if (typeof value.k11 !== 'number') return false")).toBe(1)
})

test('a wide union finds each member by its tag, whatever its length or type', () => {
  const tags = [...Array.from({ length: 20 }, (_, at) => `${'t'.repeat(at % 7)}${at}`), '', '🌱', 7, null]
  const declarations = tags.map((tag, at) => `interface M${at} { tag: ${JSON.stringify(tag)}; v${at}: number; next?: Wide }`)
  const { expectRows } = generate(
    `${declarations.join('\n')}
    export type Wide = ${tags.map((_, at) => `M${at}`).join(' | ')} | { tag: 'x' | 'long x'; first: M0 }`,
    'Wide',
  )
  const first = { tag: '0', v0: 1 }
  for (const [at, tag] of tags.entries()) {
    const value = { tag, [`v${at}`]: 1 }
    expectRows([[value], [{ ...first, next: value }], [{ tag }, `missing:v${at}`]])
  }
  const loop: Record<string, unknown> = { ...first }
  loop['next'] = loop
  expectRows([
    [loop],
    [{ tag: 'x', first }],
    [{ tag: 'long x', first }],
    [{ tag: 'x', first: { ...first, tag: 't1' } }, 'value:first.tag'],
    [{ tag: 'x', first: Object.assign([], first) }, 'type:first'],
    [{ ...first, tag: 'y' }, 'value:tag'],
    [{ ...first, tag: ['0'] }, 'value:tag'],
  ])
})

test('an inherited key of a record is not held to its type', () => {
  const { expectRows } = generate('export type Counts = Record<string, number>', 'Counts')
  const inheriting = (own: object): object => Object.assign(Object.create({ stray: 'text' }), own)
  expectRows([[inheriting({ a: 1 })], [inheriting({ a: 'text' }), 'type:a']])
})
