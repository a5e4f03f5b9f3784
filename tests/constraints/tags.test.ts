// Which tags count, and what becomes of those that cannot.
import { expect, test } from 'vitest'
import { judge, judgeOf, projectFor, type Validators } from '../issues/support.ts'
import { typesPackage, VALIDATORS } from '../support/index.ts'

const WRONG = [
  ['@minimum ten', 'number'],
  ['@maximum', 'number'],
  ['@maximum NaN', 'number'],
  ['@minimum 1;boom()', 'number'],
  ['@multipleOf 0', 'number'],
  ['@minLength -1', 'string'],
  ['@maxItems 1.5', 'string[]'],
  ['@pattern ^(a$', 'string'],
  ['@pattern [z-a]', 'string'],
  ['@pattern', 'string'],
  ['@format', 'string'],
  ['@minLength 1', 'number | null'],
  ['@format email', 'Date'],
  ['@integer', 'string'],
  ['@flags', 'string'],
  ['@uniqueItems', 'boolean'],
  ['@minProperties 1', 'number'],
  ['@requires', 'string'],
  ['@requiredIf item0', 'string'],
  ['@requiredIf item0 card', 'string'],
  ['@refine nowhere', 'string'],
]
const WRONG_MEMBERS = WRONG.map(([tag, type], at) => `  /** ${tag} */ item${at}?: ${type}`).join('\n')

test('each malformed or unfitting tag is an error at its line, all in one run, and nothing is written', () => {
  const project = projectFor(`export interface Box {\n${WRONG_MEMBERS}\n}`, ['Box'])
  const found = project
    .diagnostics(1)
    .map(({ severity, code, file, line }) => `${severity} ${code} ${file} ${WRONG[(line ?? 0) - 2]?.[0]}`)
  expect(found).toEqual(WRONG.map(([tag]) => `error invalid-tag src/types.ts ${tag}`))
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('a wrong tag is reported once, however often its type is used, and stops nothing if no request needs it', () => {
  const source = `
    interface Box<T> { /** @minimum ten */ size: number; item: T }
    export interface Shelf { a: Box<string>; b: Partial<Box<number>> }
    export type Id = string`
  expect(projectFor(source, ['Shelf']).diagnostics(1)).toMatchObject([{ code: 'invalid-tag', line: 1 }])
  projectFor(source, ['Id']).exits(0)
})

test.each(['\r\n', '\r', '\u2028'])('a tag ends with its line, where lines end in %j', (lineEnd) => {
  const source = [
    '/**',
    ' * @minLength 2',
    ' * @pattern ^a+$',
    ' * @message Say aa',
    ' */',
    'export type Cry = string',
  ].join(lineEnd)
  const { issues } = judge('Cry', source)
  expect(issues('aa')).toEqual([])
  expect(issues('a')).toMatchObject([{ code: 'minLength', message: 'Say aa' }])
})

test('an unknown format is a warning, and checks nothing', () => {
  const project = projectFor(
    'export interface Row {\n/** @format decimal */ id: number\n/** @format colour */ key: string\n}',
    ['Row'],
  )
  expect(project.diagnostics(0)).toMatchObject([
    { severity: 'warning', code: 'unknown-format', line: 2, message: expect.stringContaining('decimal') },
    { severity: 'warning', code: 'unknown-format', line: 3, message: expect.stringContaining('colour') },
  ])
  judgeOf(project.generate<Validators>(), 'Row').expectRows([[{ id: 0.5, key: '' }]])
})

const PLAN =
  "import type { Quota } from 'quotas'\nexport interface Plan { /** @minimum 1 */ seats: number; quota: Quota }"

test.each([
  ['', ['minimum:seats']],
  ['constraintTags = "sources"', ['minimum:seats']],
  ['constraintTags = "all"', ['minimum:seats', 'maximum:quota.disks']],
  ['constraintTags = "none"', []],
])('with the settings %j, the faults are %j', (settings, expected) => {
  const files = typesPackage('quotas', 'export interface Quota { /** @maximum 5 */ disks: number }')
  judge('Plan', PLAN, settings, files).expectRows([[{ seats: 0, quota: { disks: 6 } }, ...expected]])
})

test('wrong tags in a package never make its types unusable: they are silent, or warnings under "all"', () => {
  const files = typesPackage('quotas', `export interface Quota {\n${WRONG_MEMBERS}\n/** @maximum 5 */ disks: number\n}`)
  const project = projectFor(PLAN, ['Plan'], files)
  expect(project.diagnostics(0)).toEqual([])
  project.write('bagsakan.toml', 'constraintTags = "all"')
  expect(new Set(project.diagnostics(0).map(({ severity }) => severity))).toEqual(new Set(['warning']))
  const { expectRows } = judgeOf(project.generate<Validators>(), 'Plan')
  expectRows([[{ seats: 1, quota: { item0: 0, item7: '', disks: 6 } }, 'maximum:quota.disks']])
})

test('under "none" wrong tags in the project are ignored too', () => {
  const project = projectFor(`export interface Box {\n${WRONG_MEMBERS}\n}`, ['Box'], {
    'bagsakan.toml': 'constraintTags = "none"',
  })
  expect(project.diagnostics(0)).toEqual([])
})
