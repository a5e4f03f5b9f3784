// schema.json tells editors what the binary accepts.
import fs from 'node:fs'
import path from 'node:path'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { createProject, REPOSITORY, VALIDATORS } from '../support/index.ts'
import { user } from './support.ts'

const schema = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'schema.json'), 'utf8'))
const accepts = new Ajv({ strict: true }).compile(schema)

function toml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toml).join(', ')}]`
  return typeof value === 'object' && value ? `{ ${entries(value).join(', ')} }` : JSON.stringify(value)
}

function entries(table: object): string[] {
  return Object.entries(table).map(([key, value]) => `${key} = ${toml(value)}`)
}

function setUp() {
  const project = createProject({ 'src/types.ts': `/** @validate */\n${user('name')}` })
  const run = (settings: object) => {
    project.write('bagsakan.toml', entries(settings).join('\n'))
    return project.run().output
  }
  return { project, run }
}

test('it has the keys and the choices that the binary names', () => {
  const { run } = setUp()
  const known = (settings: object) => /the keys are (.*)/.exec(run(settings))?.[1].split(', ').toSorted()
  expect(known({ zzzzzzzz: 1 })).toEqual(Object.keys(schema.properties).toSorted())
  expect(known({ patterns: { zzzzzzzz: 1 } })).toEqual(Object.keys(schema.properties.patterns.properties).toSorted())
  expect(known({ warnings: { zzzzzzzz: 1 } })).toEqual(Object.keys(schema.properties.warnings.properties).toSorted())
  for (const [key, { enum: choices }] of Object.entries<{ enum?: string[] }>(schema.properties)) {
    if (choices) expect(run({ [key]: 1 })).toContain(`must be "${choices.join('" or "')}"\n`)
  }
})

test("its defaults are the binary's", () => {
  const { project, run } = setUp()
  project.write('src/types.ts', 'export class A { /** @minimum 1 */ n = 0; next?: A }\ncheckA(validateA)')
  run({})
  const usual = project.read(VALIDATORS)
  const properties = Object.entries<{ default?: unknown }>(schema.properties).filter(([, it]) => 'default' in it)
  expect(run(Object.fromEntries(properties.map(([key, it]) => [key, it.default])))).toContain('up to date')
  expect(project.read(VALIDATORS)).toBe(usual)
})

// Left out is what no schema can tell: whether a file exists, an expression parses, or a pin fits a pattern.
const GENERAL = [true, 0, 7, 1.5, 2 ** 32, [], [1], { other: 1 }]
const PATTERNS = ['is%(type)', '%(type)_ok', '$é%(type)2', '%(type)', 'is', 'is-%(type)', '1%(type)', 'a%(type)%(type)']
const PARTICULAR: Record<string, unknown[]> = {
  sourceFiles: ['src', ['src', '!a']],
  exportAll: ['src', ['src', '!a']],
  conditions: ['a', ['a']],
  excludePackages: ['a', ['a']],
  unchecked: [{}, { a: ['A'] }, { a: 'A' }, { a: [1] }],
  warnings: [{}, ...['error', 'warning', 'off', 'on', true].map((level) => ({ 'unknown-format': level }))],
  tsconfig: ['tsconfig.json'],
  shortCircuit: ['', 'false'],
  validatorPattern: PATTERNS,
  patterns: [{}, ...PATTERNS.map((check) => ({ check })), { check: 1 }],
  validatorFile: ['ts', 'tsx', 'mts', 'cts', 'js', 'mjs', 'cjs', 'd.ts', 'd.mts', 'd.x.ts', 'txt'].map((it) => `out/v.${it}`),
  include: [
    'validateUser',
    ['validateUser', { name: 'checkUser' }, { name: 'assertUser', from: './src/types' }],
    [{ name: 'checkUsers', type: 'User[]' }],
    [{ name: 'checkUsers', type: 1 }],
    [{ from: 'a' }],
    [{ name: 1 }],
    [{ name: 'checkUser', form: 'a' }],
  ],
}

test.each(Object.keys(schema.properties))('it agrees with the binary on values of %s', (key) => {
  const { run } = setUp()
  for (const value of [...GENERAL, ...(PARTICULAR[key] ?? ['other', ...(schema.properties[key].enum ?? [])])]) {
    expect(accepts({ [key]: value }), toml(value)).toBe(!run({ [key]: value }).includes('invalid-settings'))
  }
})
