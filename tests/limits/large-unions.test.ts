// Work on large unions grows with their size. Were it quadratic, these would be past the limit of steps.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'

const list = (count: number, make: (at: number) => string, step = 1): string[] =>
  Array.from({ length: count / step }, (_, at) => make(at * step))

function guardOf(source: string) {
  const project = createProject({ 'src/types.ts': `${source}\nexport { validateX } from './validators'\n` })
  expect(project.diagnostics(0)).toEqual([])
  return project.load('src/validators.ts').validateX
}

test('a list of 20,000 codes is written out, and half of them are excluded', () => {
  const validateX = guardOf(`const CODES = [${list(20_000, (at) => `'c${at}'`)}] as const
    export type X = Exclude<(typeof CODES)[number], ${list(20_000, (at) => `'c${at}'`, 2).join(' | ')}>`)
  expect(['c1', 'c19999', 'c0', 'c20001'].map(validateX)).toEqual([true, true, false, false])
})

const EVENTS = `type Event = ${list(5000, (at) => `{ type: 'e${at}'; load: ${at} }`).join(' | ')}`

test.each([
  "type Loads = { [K in Event['type']]: Extract<Event, { type: K }>['load'] }",
  "type Loads = { [K in Event['type']]: NonNullable<Extract<Event, { type: K }> | null>['load'] }",
  `type By<E extends { type: string }> = { [K in E['type']]: Load<E, K> }
   type Load<E, K> = E extends { type: K; load: infer L } ? L : never
   type Loads = By<Event>`,
])('each key of a mapped type finds its member: %s', (loads) => {
  const validateX = guardOf(`${EVENTS}\n${loads}\nexport type X = Loads[keyof Loads]`)
  expect([0, 4999, 5000].map(validateX)).toEqual([true, true, false])
})

test('a member without the literal is still tried', () => {
  const validateX = guardOf(`${EVENTS} | { type: string; load: 'wide' } | { type: never; load: 'none' }
    export type X = [Extract<Event, { type: 'e7' }>['load'], { type: 'other'; load: 'wide' } extends Event ? 1 : 0]`)
  expect([[7, 1], ['none', 1], ['wide', 1], [7, 0]].map(validateX)).toEqual([true, true, false, false])
})

test('a spread makes no tuple of 10,000 elements, as in the compiler', () => {
  const project = createProject({
    'src/types.ts': `type Half = [${list(5000, () => '0')}]\nexport type X = [...Half, ...Half]\nexport { validateX } from './validators'`,
  })
  project.exits(1, [], [/limit of 10,000 elements/, /types\.ts:2:/])
})
