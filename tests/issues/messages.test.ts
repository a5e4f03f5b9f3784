// What messages hold, in which language, and what they keep to themselves.
import { inspect } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createProject, VALIDATORS } from '../support/index.ts'
import { faultsOf, judge, judgeOf, projectFor, thrownBy, type Validators } from './support.ts'

/** Gives a function that returns what `console.error` got since the last call. */
function listen(): () => string {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return () =>
    spy.mock.calls
      .splice(0)
      .map((parts) => inspect(parts, { depth: null }))
      .join('\n')
}

const LOAN = `
  export const refuse = (_: number): boolean => false
  /** @strict @atLeastOne card cash */
  export interface Loan {
    title: string
    days: number
    desk: 'east' | 'west'
    slot: [number, number]
    ref: boolean | number
    by: { via: 'app' } | { via: 'sms' }
    /** @integer @minimum 1000000 @exclusiveMinimum 1000000 @multipleOf 7 */ low: number
    /** @maximum 1 @exclusiveMaximum 1 */ high: number
    /** @minLength 40 @pattern ^a @format email */ short: string
    /** @maxLength 1 */ long: string
    /** @minItems 3 @uniqueItems */ few: string[]
    /** @maxItems 0 */ many: string[]
    /** @minProperties 2 */ thin: Record<string, string>
    /** @maxProperties 0 */ thick: Record<string, string>
    /** @refine refuse */ own: number
    /** @requires card @excludes long */ fee?: number
    /** @requiredIf fee 1 */ cash?: number
    card?: number
  }`
const SECRET = 'quokka'
const BAD_LOAN = {
  days: SECRET,
  desk: SECRET,
  slot: [1, 2, 3],
  ref: SECRET,
  by: { via: SECRET },
  low: 918273.5,
  high: 918273,
  short: SECRET,
  long: SECRET,
  few: [SECRET, SECRET],
  many: [SECRET],
  thin: { a: SECRET },
  thick: { a: SECRET },
  own: 918273,
  fee: 1,
  extra: SECRET,
}

test('by default no issue, error or log line holds a value of the input', () => {
  const heard = listen()
  const v = projectFor(LOAN, ['Loan'], { 'bagsakan.toml': 'debug = true' }).generate<Validators>()
  const said = [judgeOf(v, 'Loan').issues(BAD_LOAN), thrownBy(() => v.assertLoan(BAD_LOAN)), heard()]
  expect(inspect(said, { depth: null, maxStringLength: null })).not.toMatch(/quokka|918273/)
})

test('`locale` translates every message, leaves codes and paths alone, and emits no other language', () => {
  const scripts = { ja: /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u, ru: /\p{sc=Cyrillic}/u }
  const english = judge('Loan', LOAN).issues(BAD_LOAN)
  expect(new Set(english.map(({ code }) => code)).size).toBeGreaterThanOrEqual(24)
  for (const locale of ['en', 'ja', 'ru']) {
    const project = projectFor(LOAN, ['Loan'], { 'bagsakan.toml': `locale = "${locale}"` })
    const issues = judgeOf(project.generate<Validators>(), 'Loan').issues(BAD_LOAN)
    expect(faultsOf(issues)).toEqual(faultsOf(english))
    for (const [name, script] of Object.entries(scripts)) {
      expect(script.test(project.read(VALIDATORS)), `${name} in the file for ${locale}`).toBe(name === locale)
      for (const { message } of issues) expect(script.test(message), message).toBe(name === locale)
    }
  }
})

test('with `reportValues` an issue carries the value and its message quotes it, shortened, whatever it is', () => {
  const project = projectFor('export interface Tank { litres: number }', ['Tank'], {
    'bagsakan.toml': 'reportValues = true',
    'src/use.ts': `
      import type { ValidationIssue } from './validators'
      export const valueOf = (issue: ValidationIssue): unknown => issue.value`,
  })
  const v = project.generate<Validators>()
  const { issues } = judgeOf(v, 'Tank')
  expect(project.typeErrors('src/use.ts')).toEqual([])
  expect(issues({ litres: 'plenty' })).toMatchObject([{ value: 'plenty', message: expect.stringContaining('plenty') }])
  const long = issues({ litres: 'drip\n'.repeat(5000) })
  expect(long[0].value).toHaveLength(25_000)
  expect(v.formatIssues(long)).toMatch(/^.{0,500}drip.{0,500}$/)

  const loop: unknown[] = []
  loop.push(loop)
  const touchy = { toString: () => expect.fail('toString was called'), toJSON: () => expect.fail('toJSON was called') }
  for (const litres of [loop, touchy, 12n, [12n], Symbol('s'), Object.create(null), () => {}, null, new Date(NaN)]) {
    expect(issues({ litres })[0].value).toBe(litres)
  }
})

test('with `debug` a guard that says no logs why; one that says yes, or any without it, is silent', () => {
  const heard = listen()
  const source = `
    export interface Kiln { shelves: { celsius: number }[]; owner: { id: number } | { alias: string } }
    export { validateKiln } from './validators'`
  const project = createProject({ 'src/types.ts': source })
  const good = { shelves: [{ celsius: 900 }], owner: { alias: 'k' } }
  const bad = { ...good, shelves: [{ celsius: 'hot' }] }
  expect([project.generate().validateKiln(bad), heard()]).toEqual([false, ''])
  project.write('bagsakan.toml', 'debug = true')
  const { validateKiln } = project.generate()
  expect([validateKiln(good), heard()]).toEqual([true, ''])
  expect([validateKiln(bad), heard()]).toEqual([false, expect.stringContaining('shelves[0].celsius')])
})
