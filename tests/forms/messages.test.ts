// Messages by field, and in the reader's language.
import { expect, test } from 'vitest'
import type { Issue, Result } from '../issues/support.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

interface Module extends Record<'checkForm' | 'safeParseForm', (data: unknown) => Result> {
  readJson: (text: string, read: (data: unknown) => Result) => Result
  fieldErrors: (issues: Issue[]) => Record<string, string[]>
  translateIssues: (issues: Issue[], locale: string) => Issue[]
}

const FORM = `
  export const refuse = (_: number): boolean => false
  export const explain = (_: number): string => 'Did not pass the test'
  enum Bits { A = 1, B = 4 }
  /** @strict @atLeastOne card cash */
  export interface Form {
    absent: string; kind: number; desk: 'east' | '{} $&'; slot: [1, 2?]; either: boolean | number; by: { via: 1 } | { via: 2 }
    /** @flags */ bits: Bits
    /** @integer @minimum 9 @exclusiveMinimum 9 @multipleOf 7 */ low: number
    /** @maximum 1 @exclusiveMaximum 1 */ high: number
    /** @minLength 40 @pattern ^a {2}$ @format email */ short: string
    /** @maxLength 1 */ long: string
    /** @minItems 3 @maxItems 4 @uniqueItems */ few: string[]
    /** @maxItems 0 */ many: string[]
    /** @minProperties 2 */ thin: Record<string, string>
    /** @maxProperties 0 */ thick: Record<string, string>
    /** @refine refuse @refine explain */ own: number
    /** @requires card @excludes long */ fee?: number
    /** @requiredIf long "a b" */ cash?: number
    card?: number
    /** @minimum 18 @message Must be at least 18 years old */ age: number
    /** @minLength 1 @message.minLength Is required */ name: string
    at: Date
    /** @minimum 2030-01-01 @exclusiveMaximum 2020-01-01 */ day: Date
    /** @maxSize 1 @mimeType image/png text/* */ file: Blob
    /** @format int32 */ small: number
    next?: Form
  }
  export { checkForm, fieldErrors, readJson, safeParseForm, translateIssues } from './validators'`
const WRONG = {
  kind: '', desk: '', slot: [], either: '', by: { via: 3 }, bits: 2, low: 0.5, high: 2, short: '', long: 'a b', few: ['', ''], many: [''],
  thin: {}, thick: { a: '' }, own: 1, fee: 1, age: 1, name: '', at: 'x', day: new Date('2025-01-01'), file: new Blob(['ab']), small: 0.5, extra: 1,
}

const issuesOf = (result: Result): Issue[] => (result.success ? [] : result.issues)

test.each(['', 'reportValues = true'])('a translated issue is the one that the language would have given: %s', (setting) => {
  const project = createProject({ 'src/form.ts': FORM })
  const locales = ['en', 'ja', 'ru'].map((locale) => {
    project.write('bagsakan.toml', `locale = "${locale}"\nmaxDepth = 1\n${setting}`)
    project.exits(0)
    const { checkForm, safeParseForm, readJson, translateIssues } = project.load<Module>(VALIDATORS)
    const results = [checkForm(WRONG), safeParseForm(WRONG), safeParseForm({ next: { next: {} } }), readJson('{', checkForm)]
    return { locale, translateIssues, issues: results.flatMap(issuesOf) }
  })
  expect(project.typeErrors(VALIDATORS)).toEqual([])
  expect(new Set(locales[0].issues.map((it) => it.code)).size).toBe(30)
  for (const { translateIssues, issues } of locales) {
    const before = structuredClone(issues)
    for (const wanted of locales) {
      expect(translateIssues(issues, wanted.locale)).toEqual(wanted.issues)
      expect(translateIssues(translateIssues(issues, 'ru'), wanted.locale)).toEqual(wanted.issues)
    }
    expect(issues).toEqual(before)
    expect(() => translateIssues(issues, 'fr')).toThrow("The locale 'fr' is none of en, ja, ru")
  }
})

test('messages go by the text of their path, whatever the key, and no other language is in the file', () => {
  const project = createProject({
    'src/form.ts': `
      export type Form = Record<string, { /** @minLength 2 @pattern a */ name: string }[]>
      export { checkForm, fieldErrors } from './validators'`,
  })
  const { checkForm, fieldErrors } = project.generate<Module>()
  const errorsOf = (text: string): unknown => Object.entries(fieldErrors(issuesOf(checkForm(JSON.parse(text)))))
  const noList = ['Expected object[], received number']
  expect(errorsOf('{ "pets": [{ "name": "" }], "__proto__": 1, "constructor": 1, "a b": 1 }')).toEqual([
    ['pets[0].name', ['Too short: the minimum length is 2', 'Must match a']],
    ['__proto__', noList],
    ['constructor', noList],
    ['["a b"]', noList],
  ])
  expect([errorsOf('1'), errorsOf('{}')]).toEqual([[['', [expect.stringMatching(/^Expected/)]]], []])
  expect(project.read(VALIDATORS)).not.toMatch(/translateIssues|必/)
})
