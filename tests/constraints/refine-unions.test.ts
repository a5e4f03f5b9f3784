// Which values of a union a refinement is called for.
import { expect, test } from 'vitest'
import { judge, projectFor } from '../issues/support.ts'

const IS_ODD = 'export const isOdd = (n: number): boolean => n.toFixed().endsWith("1")\n'

test('a refinement is not called for the kinds of value that its parameter does not take', () => {
  const { faults } = judge('Seat', `${IS_ODD}/** @refine isOdd */\nexport type Seat = number | string | null | number[]`)
  for (const value of [1, 'a', null, [2]]) expect(faults(value)).toEqual([])
  expect(faults(2)).toEqual(['refine:'])
})

test('a refinement that takes nothing in the type is an error at the tag', () => {
  const project = projectFor(`${IS_ODD}/** @refine isOdd */\nexport type Seat = string`, ['Seat'])
  expect(project.diagnostics(1)).toMatchObject([{ code: 'invalid-tag' }])
})

test('a message on a type that takes anything leaves nothing to explain', () => {
  expect(judge('Extra', '/** @message Unused */\nexport type Extra = unknown').faults(1)).toEqual([])
})

test('in very deep data a refinement sees only values whose insides are valid', () => {
  const { faults } = judge(
    'Link',
    `export const isNamed = (link: Link): boolean => link.next === null || link.next.name.length > 0
    /** @refine isNamed */
    export interface Link { name: string; next: Link | null }`,
  )
  const chain = (last: unknown) => Array.from({ length: 400 }).reduce((next) => ({ name: 'a', next }), last)
  expect(faults(chain({ name: 'z', next: null }))).toEqual([])
  expect(faults(chain({ name: '', next: null }))).toEqual([`refine:${Array(399).fill('next').join('.')}`])
  expect(faults(chain({ next: null }))).toEqual([`missing:${'next.'.repeat(400)}name`])
})
