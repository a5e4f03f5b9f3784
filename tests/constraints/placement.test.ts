// Wherever a tag may be written, and whatever is made of its type, it is enforced.
import { expect, test } from 'vitest'
import { judge, judgeOf, projectFor, type Validators } from '../issues/support.ts'

const M = '/** @minimum 0 */'
const DECORATED = `
  const d = (..._: unknown[]) => (..._rest: unknown[]) => {}
  export class Decorated { @d({ /** @maximum 0 */ a: 1 }) ${M} n!: number }
`
const SHARED = `
  export type Frozen<X> = { readonly [K in keyof X]: Frozen<X[K]> }
  export type Loose<X> = X extends (infer U)[] ? Loose<U>[] : X extends object ? { [K in keyof X]?: Loose<X[K]> } : X
  export type Lists<X> = { [K in keyof X]: Array<X[K]> }
  export const named = (it: { name: string }) => it.name.trim() !== ''
  export const filled = (text: string) => text.trim() !== ''
  export const recent = (date: Date) => date.getTime() > 0
  export interface Shelf { /** @minItems 1 @uniqueItems */ l: string[]; /** @refine named @strict */ o: { name: string } }
  /** @atLeastOne a b */ export interface Contact { a?: 1; b?: 1; c?: 1 }
  /** @refine named */ export interface Person { name: string; age?: number }
  /** @flags */ export enum Bits { A = 1, B = 2, C = 4 }
  export interface Nest { /** @message m */ self: Nest[]; /** @message m */ kind: unknown }
  export interface Low { ${M} n: number }
  export interface High { /** @maximum 5 */ n: number }
`
const shelf = { l: ['a'], o: { name: 'a' } }
const CASES: [source: string, valid: unknown[], invalid: unknown[]][] = [
  ["type Subject = import('./decorated').Decorated", [{ n: 1 }], [{ n: -1 }]],
  [`class Subject { constructor(public ${M} n: number) {} }`, [{ n: 1 }], [{ n: -1 }]],
  [`class Subject { get n(): number { return 1 }\n${M} set n(_: number) {} }`, [{ n: 1 }], [{ n: -1 }]],
  [`/** @strict */ interface Subject { readonly ${M} n: number }`, [{ n: 1 }], [{ n: -1 }, { n: 1, x: 1 }]],
  [`type Subject =\n/** @strict */\n| { k: 'a' }\n| { k: 'b' }\n/** @strict */\n| { k: 'c' }`, [{ k: 'b', x: 1 }], [{ k: 'a', x: 1 }, { k: 'c', x: 1 }]],
  [`type Subject = [${M} a: number, b: ${M} number | null]`, [[0, null]], [[-1, 0], [0, -1]]],
  [`type Subject = { a: Array<${M} number>; b?: /** @minItems 1 */ string[] }`, [{ a: [0] }], [{ a: [-1] }, { a: [], b: [] }]],
  [`type Subject = { ${M} [K in 'n']: number }`, [{ n: 1 }], [{ n: -1 }]],
  [`interface Subject { n: number }\nexport interface Subject { ${M} n: number }`, [{ n: 1 }], [{ n: -1 }]],
  ['interface Subject extends Low, High {}', [{ n: 1 }], [{ n: -1 }, { n: 9 }]],
  ['type Subject = /** @pattern ^a @b$ */ string', ['a @b'], ['a']],
  ['type Subject = Frozen<Shelf>', [shelf], [{ ...shelf, l: [] }, { ...shelf, l: ['a', 'a'] }, { ...shelf, o: { name: ' ' } }]],
  ['type Subject = Loose<Shelf>', [{}, { o: {} }], [{ l: [] }, { l: ['a', 'a'] }, { o: { x: 1 } }]],
  ["type Subject = Lists<Pick<Shelf, 'l'>>", [{ l: [] }], [{ l: [[]] }]],
  ["type Subject = Omit<Contact, 'c'>", [{ a: 1 }], [{}]],
  ["type Subject = Omit<Contact, 'b'>", [{}], [{ a: 2 }]],
  ['type Subject = Required<Person>', [{ name: 'a', age: 1 }], [{ name: ' ', age: 1 }]],
  ['type Subject = Partial<Person>', [{}], [{ name: 1 }]],
  ["type Subject = { a: Nest[keyof Nest] }", [{ a: 7 }], [{}]],
  [`type Subject = 1 extends number ? ${M} Loose<number> : never`, [0], [-1]],
  ['type Subject = NonNullable<Bits>', [3, 7], [8]],
  ['type Subject = Bits & { __brand: 1 }', [3, 7], [8]],
  ['type Subject = { /** @refine filled */ b?: unknown }', [{}, { b: 1 }, { b: 'a' }], [{ b: ' ' }]],
  ['type Subject = /** @refine recent */ Date | { iso: string } | string[]', [new Date(1), { iso: '' }, []], [new Date(0)]],
  ['type Subject = /** @atLeastOne a b */ { k: 1; a?: 1; b?: 1 } | { c: 1 }', [{ k: 1, a: 1 }, { c: 1 }], [{ k: 1 }]],
]

test('each tag is enforced on just what it speaks of, in code that compiles', () => {
  const names = CASES.map((_, at) => `Case${at}`)
  const sources = CASES.map(([source], at) => `export ${source.replaceAll('Subject', names[at])}`)
  const project = projectFor([SHARED, ...sources].join('\n'), names, { 'src/decorated.ts': DECORATED })
  const validators = project.generate<Validators>()
  CASES.forEach(([source, valid, invalid], at) => {
    const { faults } = judgeOf(validators, names[at])
    for (const value of valid) expect.soft(faults(value), source).toEqual([])
    for (const value of invalid) expect.soft(faults(value), source).not.toEqual([])
  })
  expect(project.typeErrors('src/validators.ts')).toEqual([])
})

test('a message on a discriminant is used when no member matches', () => {
  const { issues } = judge('Pet', "export type Pet = { /** @message Cat or dog */ k: 'cat' } | { k: 'dog'; age: number }")
  for (const value of [{ k: 'cow' }, {}]) expect(issues(value)).toMatchObject([{ path: ['k'], message: 'Cat or dog' }])
})

test('a refinement that meets a fault through a cycle does not hide the issue', () => {
  const source = `export const named = (it: Tree) => it.kids.every((kid) => kid.name.trim() !== '')
    /** @refine named */ export interface Tree { kids: Tree[]; name: string }`
  const tree = { kids: [] as unknown[], name: 1 }
  tree.kids.push({ kids: [tree], name: 'a' })
  expect(judge('Tree', source).faults(tree)).toEqual(['type:name'])
})
