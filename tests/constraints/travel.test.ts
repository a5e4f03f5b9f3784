// Tags follow their type wherever it goes, and never change what a type computes to.
import { expect, test } from 'vitest'
import { judge } from '../issues/support.ts'

const UNITS = `
  /** @minimum 0 @maximum 100 */
  export type Percent = number
  /** @minItems 1 */
  export type Some<T> = T[]
  export interface Named { /** @minLength 2 */ name: string; plain: number }`

test('through imports, aliases, arrays, generics, extends and mapped types', () => {
  const { expectRows } = judge(
    'School',
    `import type { Named, Percent, Some } from './units'
    /** @integer */
    type Grade = Percent
    interface Pupil extends Named { grades: Some<Grade> }
    type OrNull<T> = { [K in keyof T]: T[K] | null }
    export interface School {
      pupil?: Pupil
      picked?: Pick<Pupil, 'name'>
      patch?: Partial<Readonly<Omit<Pupil, 'plain'>>>
      blank?: OrNull<Named>
      rates?: Record<string, Percent>
      free?: number
    }`,
    '',
    { 'src/units.ts': UNITS },
  )
  expectRows([
    [{ pupil: { name: 'Io', plain: -0.5, grades: [0, 100] }, patch: {}, blank: { name: null, plain: null }, free: -1 }],
    [{ pupil: { name: 'I', plain: 0, grades: [] } }, 'minLength:pupil.name', 'minItems:pupil.grades'],
    [{ picked: { name: 'I' } }, 'minLength:picked.name'],
    [
      { patch: { name: 'I', grades: [1.5, 101] } },
      'minLength:patch.name',
      'integer:patch.grades.0',
      'maximum:patch.grades.1',
    ],
    [{ blank: { name: 'I', plain: 0 } }, 'minLength:blank.name'],
    [{ rates: { a: -1, b: 99.5 } }, 'minimum:rates.a'],
  ])
})

test('the tags of an alias, a property and the parts of an intersection add up, and each that fails is reported', () => {
  const { expectRows, faults } = judge(
    'Exam',
    `import type { Percent } from './units'
    /** @integer */
    type Whole = number
    export interface Exam {
      /** @maximum 50 */ pass?: Percent
      /** @minimum 0 */ same?: Percent
      mark?: Percent & Whole
      both?: { /** @minLength 2 */ code: string } & { /** @pattern ^a */ code: string }
      brand?: Percent & { readonly __brand: 'score' }
    }`,
    '',
    { 'src/units.ts': UNITS },
  )
  expectRows([
    [{ pass: 50, mark: 100, both: { code: 'ab' }, brand: 1 }],
    [{ pass: 51, same: -1, brand: 101 }, 'maximum:pass', 'minimum:same', 'maximum:brand'],
    [{ pass: -1 }, 'minimum:pass'],
  ])
  expect(faults({ mark: -0.5 }).toSorted()).toEqual(['integer:mark', 'minimum:mark'])
  expect(faults({ both: { code: 'b' } }).toSorted()).toEqual(['minLength:both.code', 'pattern:both.code'])
})

test('the tags of a whole type are inherited through extends', () => {
  const { expectRows } = judge(
    'Lead',
    `export const isSane = (base: Reachable): boolean => base.mail !== 'nobody'
    /** @atLeastOne mail phone @refine isSane */
    export interface Reachable { mail?: string; phone?: string }
    /** @strict */
    interface Person extends Reachable { name: string }
    export interface Lead extends Person { score?: number }`,
  )
  expectRows([
    [{ name: 'n', mail: 'm', score: 1 }],
    [{ name: 'n' }, 'atLeastOne:'],
    [{ name: 'n', mail: 'nobody' }, 'refine:'],
    [{ name: 'n', mail: 'm', stray: 1 }, 'unknown_key:stray'],
  ])
})

test('the tags of a key type hold for the keys of a Record, an index signature and a Map', () => {
  const { expectRows } = judge(
    'Stock',
    `/** @pattern ^[A-Z]+$ */
    type Sku = string
    export interface Stock { record?: Record<Sku, number>; index?: { [sku: Sku]: number }; map?: Map<Sku, number> }`,
  )
  expectRows([
    [{ record: { AB: 1 }, index: { AB: 1 }, map: new Map([['AB', 1]]) }],
    [
      { record: { AB: 1, ab: 1 }, index: { ab: 1 }, map: new Map([['ab', 1]]) },
      'pattern:record.ab',
      'pattern:index.ab',
      'pattern:map.0.key',
    ],
    [{ record: { AB: '1' } }, 'type:record.AB'],
  ])
})

test('a tag on a type parameter binds the arguments that it fits; class members have tags too', () => {
  const { expectRows } = judge(
    'Shelf',
    `interface Box<T> { /** @minLength 1 */ item: T }
    export class Jar { /** @minimum 0 */ grams = 0 }
    export interface Shelf { text?: Box<string>; count?: Box<number>; jar?: Jar }`,
  )
  expectRows([
    [{ text: { item: '' }, count: { item: 0 }, jar: { grams: -1 } }, 'minLength:text.item', 'minimum:jar.grams'],
  ])
})

test('a union of differently tagged strings takes what either takes', () => {
  const { issues } = judge(
    'Target',
    `/** @format ipv4 */
    type Address = string
    /** @format email */
    type Mail = string
    export type Target = Address | Mail`,
  )
  expect(['192.0.2.1', 'a@example.org', 'neither'].map((text) => issues(text).length)).toEqual([0, 0, 1])
})

test('to conditional types a tagged type is the plain type', () => {
  const { expectKeys } = judge(
    'Computed',
    `/** @minimum 1 */
    type Positive = number
    /** @maxLength 3 */
    type Short = string
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
    export interface Computed {
      answers?: [number extends Positive ? true : false, -5 extends Positive ? true : false, Same<Positive, number>, Same<{ a: Short }, { a: string }>]
      words?: Extract<'oak' | 'juniper' | 4, Short>
      rest?: Exclude<number | boolean, Positive>
      kept?: NonNullable<Positive | null>
    }`,
  )
  expectKeys([
    ['answers', null, [true, true, true, true]],
    ['words', null, 'oak', 'juniper'],
    ['words', 'value', 'elm'],
    ['rest', 'type', 5, -5],
    ['kept', null, 1],
    ['kept', 'minimum', 0],
  ])
})
