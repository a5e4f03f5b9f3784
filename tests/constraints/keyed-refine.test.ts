// A refinement that names its keys is called as soon as those pass.
import { expect, test } from 'vitest'
import { faultsOf } from '../issues/support.ts'
import { generate, projectOf } from '../parse/support.ts'

const SOURCE = `
  export const pinsMatch = (it: { pin: string; again: string }) =>
    it.pin.trim() === it.again.trim() || { message: 'The PINs differ', path: ['again'] }
  export const ordered = (it: { from: Date; to: Date }) => it.from.getTime() <= it.to.getTime()
  /** @refine pinsMatch pin again */
  export interface Signup { id: number; /** @minLength 1 */ pin: string; again: string }
  export type Fresh = Omit<Signup, 'id'>
  export type Patch = Partial<Signup>
  export type Id = Pick<Signup, 'id'>
  /** @refine pinsMatch pin again */
  export type Either = { kind: 'a'; pin: string; again: string } | { kind: 'b'; pin: string; again: string; n: number }
  /** @refine ordered from to @renameAll PascalCase */
  export interface Stay { guests: number; from: Date; to: Date; next?: Stay }`

test('check and parse call it while other keys fail, and never with a key that has', () => {
  const { types, project } = generate(SOURCE)
  expect(project.diagnostics(0)).toEqual([])
  const rows: [type: string, data: unknown, ...faults: string[]][] = [
    ['Signup', { id: 1, pin: '1', again: '1' }],
    ['Signup', { id: 'x', pin: '1', again: '2' }, 'type:id', 'refine:again'],
    ['Signup', { pin: '1', again: '1' }, 'missing:id'],
    ['Signup', { id: 1, pin: 1, again: '2' }, 'type:pin'],
    ['Signup', { id: 1, pin: '', again: '2' }, 'minLength:pin'],
    ['Signup', null, 'type:'],
    ['Fresh', { pin: '1', again: '2' }, 'refine:again'],
    ['Patch', { pin: '1' }],
    ['Patch', { id: 'x', pin: '1' }, 'type:id'],
    ['Patch', { pin: '1', again: '2' }, 'refine:again'],
    ['Id', { id: 1 }],
    ['Either', { kind: 'b', pin: '1', again: '2' }, 'missing:n', 'refine:again'],
    ['Either', { kind: 'c', pin: 1, again: '2' }, 'value:kind'],
  ]
  for (const [type, data, ...faults] of rows) {
    const checked = types[type].check(data)
    expect.soft(checked.success ? [] : faultsOf(checked.issues), `${type} ${JSON.stringify(data)}`).toEqual(faults)
    expect.soft(types[type].validate(data)).toBe(faults.length === 0)
    types[type].parse.expectFaults([[data, ...faults]])
  }
  const stay = { Guests: 'two', From: '2031-05-02', To: '2031-05-01' }
  types.Stay.coerce.expectFaults([[{ ...stay, Next: stay }, 'type:Guests', 'type:Next.Guests', 'refine:Next', 'refine:']])
})

test('a key that the object lacks is an error', () => {
  const source = 'export const f = (_: unknown) => true\n/** @refine f pin agian */ export interface Form { pin: string }'
  expect(projectOf(source, ['Form']).diagnostics(1)).toMatchObject([{ code: 'invalid-tag', line: 2, message: /agian/ }])
})
