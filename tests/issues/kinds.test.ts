// assert and check: what they give, and how they are requested.
import { expect, test } from 'vitest'
import { createProject, VALIDATORS } from '../support/index.ts'
import { type Issue, judgeOf, projectFor, thrownBy, type Validators } from './support.ts'

const PARCEL = 'export interface Parcel { code: string; grams: number }'
const exported = (validators: object): string[] => Object.keys(validators).toSorted()

test('check gives back the same value or its issues; assert returns nothing or throws a ValidationError', () => {
  const v = projectFor(PARCEL, ['Parcel']).generate<Validators>()
  const good = Object.freeze({ code: 'p', grams: 1, extra: true })
  expect(v.checkParcel(good)).toStrictEqual({ success: true, data: good })
  expect(v.assertParcel(good)).toBeUndefined()
  expect([good, {}, good].map(v.checkParcel).map(({ success }) => success)).toEqual([true, false, true])

  const bad = Object.freeze({ code: 7 })
  const issues = judgeOf(v, 'Parcel').issues(bad)
  expect(v.checkParcel(bad)).toStrictEqual({ success: false, issues })
  expect(Object.keys(issues[0]).toSorted()).toEqual(['code', 'expected', 'message', 'path', 'received'])
  const error = thrownBy(() => v.assertParcel(bad)) as Error
  expect(error).toBeInstanceOf(TypeError)
  expect(error).toMatchObject({ name: 'ValidationError', issues })
  expect(error.message).toMatch(/^.*Parcel/)
  expect(error.message).toContain(v.formatIssues(issues))
})

test('results share nothing, so changing one leaves the next alone', () => {
  const { issues } = judgeOf(projectFor(PARCEL, ['Parcel']).generate<Validators>(), 'Parcel')
  const first = issues({})
  const copy = structuredClone(first)
  first[0].path.unshift('body')
  first[0].message = 'changed'
  first.pop()
  expect(issues({})).toEqual(copy)
})

test('assert narrows, a result must be tested before it is read, and the codes are a closed set', () => {
  const project = projectFor(PARCEL, ['Parcel'], {
    'src/use.ts': `
      import { assertParcel, checkParcel, type ValidationIssue, type ValidationResult } from './validators'
      export function weigh(a: unknown, b: unknown): number {
        assertParcel(a)
        const result: ValidationResult<{ grams: number }> = checkParcel(b)
        // @ts-expect-error there is no data before success is known
        result.data
        return a.grams + (result.success ? result.data.grams : result.issues.length)
      }
      export const known: ValidationIssue['code'][] = ['type', 'missing', 'value', 'union', 'too_deep', 'minimum']
      // @ts-expect-error not a code
      export const unknown: ValidationIssue['code'] = 'no-such-code'`,
  })
  project.generate()
  expect(project.typeErrors('src/use.ts')).toEqual([])
})

test('formatIssues writes a line for each issue, led by its path, in the words of the caller if given', () => {
  const source = 'export interface Bill { total: number; rows: { sku: string }[]; notes: Record<string, string> }'
  const v = projectFor(source, ['Bill']).generate<Validators>()
  const { issues } = judgeOf(v, 'Bill')
  const found = issues({ rows: [{ sku: 'a' }, { sku: 3 }], notes: { 'a\nb\rc\u2028d\u2029e': 1 } })
  const lines = v.formatIssues(found).split(/[\n\r\u2028\u2029]/)
  expect(lines).toHaveLength(3)
  expect(lines[0]).toContain(`total: ${found[0].message}`)
  expect(lines[1]).toContain(`rows[1].sku: ${found[1].message}`)
  expect(v.formatIssues(found, ({ code }) => `<${code}>`)).toMatch(/total: <missing>\n.*rows\[1\]\.sku: <type>\n/)
  expect(v.formatIssues(issues(null))).toContain(issues(null)[0].message)
  expect(v.formatIssues([])).toBe('')
})

test('a bare use is a request only if the type exists, and brings no other kind along', () => {
  const project = createProject({
    'src/types.ts': `${PARCEL}\nexport const read = (input: unknown) => [checkWeather(input), assertNever(input), checkParcel(input)]`,
  })
  expect(exported(project.generate()).filter((name) => /^(validate|assert|check)/.test(name))).toEqual(['checkParcel'])
})

test('assert alone brings ValidationError, and importing a helper alone brings that helper', () => {
  const project = createProject({ 'src/types.ts': `${PARCEL}\nexport { assertParcel } from './validators'` })
  expect(exported(project.generate())).toEqual(expect.arrayContaining(['ValidationError', 'assertParcel']))
  project.write('src/types.ts', `${PARCEL}\nexport { formatIssues, validateParcel } from './validators'`)
  expect(exported(project.generate())).toEqual(['formatIssues', 'validateParcel'])
})

test('`add --kind` pins those kinds, and `remove` unpins them all', () => {
  const project = createProject({ 'src/types.ts': `${PARCEL}\nexport type Id = string` })
  const v = project.generate<Validators>({ args: ['add', 'Parcel', '--kind', 'assert,check'] })
  expect(v.checkParcel({}).success).toBe(false)
  expect(() => v.assertParcel({})).toThrow(v.ValidationError)
  expect(v).not.toHaveProperty('validateParcel')
  expect(project.read('bagsakan.toml')).toMatch(/"assertParcel"[^]*"checkParcel"/)
  project.exits(0, ['--check'])
  project.exits(2, ['add', 'Id', '--kind', 'inspect'], [/inspect/])

  project.exits(0, ['add', 'Id'])
  expect(exported(project.generate({ args: ['remove', 'Parcel'] }))).toEqual(['validateId'])
})

test('[patterns] renames kinds: the new names are requests, and the old ones are not', () => {
  const project = createProject({
    'bagsakan.toml': '[patterns]\nassert = "ensure%(type)"\ncheck = "%(type)Report"',
    'src/types.ts': `
      ${PARCEL}
      export { ensureParcel, ParcelReport, validateParcel } from './validators'
      export const old = (value: unknown) => [assertParcel(value), checkParcel(value)]`,
  })
  const v = project.generate<Record<string, (value: unknown) => { issues: Issue[] }>>()
  expect(thrownBy(() => v.ensureParcel({}))).toMatchObject({ issues: v.ParcelReport({}).issues })
  expect(exported(v).filter((name) => name.includes('Parcel'))).toEqual([
    'ParcelReport',
    'ensureParcel',
    'validateParcel',
  ])
})

test.each([
  '[patterns]\nassert = "ensure"',
  '[patterns]\nasert = "ensure%(type)"',
  'maxIssues = 0',
  'locale = "tlh"',
  'constraintTags = "some"',
])('the setting %j is a configuration error', (settings) => {
  const project = projectFor(PARCEL, ['Parcel'], { 'bagsakan.toml': settings })
  project.exits(2, [], [/bagsakan\.toml:\d+/])
  expect(project.exists(VALIDATORS)).toBe(false)
})


