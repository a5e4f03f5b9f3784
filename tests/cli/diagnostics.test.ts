// What a run says: errors, their formats, and how much else.
import { expect, test } from 'vitest'
import { createProject, type Diagnostic, typesPackage, VALIDATORS } from '../support/index.ts'

test('one run reports every error, each with its place and source line, and writes nothing', () => {
  const project = createProject({
    'src/types.ts': `
      export interface User { name: string }
      export interface Page<T> { items: T[] }`,
    'src/first.ts': `
      export const isUser = (input: unknown) => validateUser(input)
      export const isGhost = (spooky: unknown) => validateGhost(spooky)
      export const isWraith = (input: unknown) => validateWraith(input)`,
    'src/second.ts': `
      export const isPage = (input: unknown) => validatePage(input)
      export const isPhantom = (input: unknown) => validatePhantom(input)`,
  })
  const places = [/first\.ts:2:\d+/, /first\.ts:3:\d+/, /second\.ts:1:\d+|types\.ts:2:\d+/, /second\.ts:2:\d+/]
  project.exits(1, [], [...places, /validateGhost\(spooky\)/, /Wraith/, /Page/, /Phantom/])
  expect(project.exists(VALIDATORS)).toBe(false)

  const { output } = project.exits(1, ['--quiet'], [/Ghost/, /Phantom/])
  expect(output, 'NO_COLOR is set').not.toContain('\x1b[')
})

test('a type that cannot be worked out is an error at that spot, never `any`; `@unchecked` on the property or the type opts out', () => {
  const project = createProject({
    'src/types.ts': `
      declare function define<T extends object>(shape: T): { [K in keyof T]: T[K] extends () => infer R ? R : never }
      export const theme = define({ accent: () => 'red' })
      export type Theme = typeof theme
      export interface Profile {
        look: Theme
        nickname: string
      }
      export interface Account { id: number; profile: Profile }
      export interface Plain { id: number }`,
    'bagsakan.toml': 'include = ["validatePlain"]',
  })
  expect(project.run().code, 'it matters only once a request needs it').toBe(0)

  project.write('src/api.ts', 'export const isAccount = (input: unknown) => validateAccount(input)\n')
  project.exits(1, [], [/types\.ts:[23]:\d+/, /Account/, /profile/i])

  const source = project.read('src/types.ts')
  for (const spot of ['  look:', 'export type Theme']) {
    project.write('src/types.ts', source.replace(spot, `/** @unchecked */\n${spot}`))
    const guards = project.generate()
    expect(guards.validateAccount({ id: 1, profile: { look: 42, nickname: 'a' } }), spot).toBe(true)
    expect(guards.validateAccount({ id: 1, profile: { look: 42, nickname: 7 } }), spot).toBe(false)
  }
})

test('with `--format json`, stdout is one object whatever the outcome, with 1-based places relative to the root', () => {
  const project = createProject({
    'src/routes/api.ts': `
      export interface User { name: string }
      export const isUser = (input: unknown) => validateUser(input)`,
  })
  const errors = (status: number, ...args: string[]): Diagnostic[] =>
    project.diagnostics(status, args, { cwd: 'src/routes' }).filter(({ severity }) => severity === 'error')
  expect(errors(1, '--check')).toHaveLength(1)
  expect(errors(0)).toEqual([])
  expect(errors(0, '--verbose')).toEqual([])

  project.write('src/routes/bad.ts', 'export const isGhost = (input: unknown) =>\n  validateGhost(input)\n')
  expect(errors(1)).toMatchObject([
    {
      code: expect.stringMatching(/./),
      message: expect.stringContaining('Ghost'),
      file: 'src/routes/bad.ts',
      line: 2,
      column: 3,
    },
  ])

  project.write('bagsakan.toml', '\n\ncolour = true\n')
  expect(errors(2)).toMatchObject([{ file: 'bagsakan.toml', line: 3 }])
})

const USER = `
  export interface User { name: string }
  export const ok = validateUser(1)`

test('columns count characters, not bytes, and CRLF is one line end', () => {
  const project = createProject({ 'src/api.ts': "// é\r\n\r\nexport const 名前 = ['é', validateGhost(1)]" })
  expect(project.diagnostics(1)).toMatchObject([{ file: 'src/api.ts', line: 3, column: 25 }])
})

test('a diagnostic with no place has null for its file, line and column', () => {
  const project = createProject({ 'src/api.ts': USER })
  const [error] = project.diagnostics(2, ['--config', 'absent.toml'])
  expect(error).toMatchObject({ severity: 'error', line: null, column: null })
  expect(error.file).toBeOneOf([null, 'absent.toml'])
})

test('one cause has one code, and different causes have different codes', () => {
  const project = createProject({
    'src/a.ts': 'export const ok = validateGhost(1)',
    'src/b.ts': 'export const ok = validateWraith(1)',
    'src/c.ts': 'export const ok = validateUser(1 +;',
  })
  const diagnostics = project.diagnostics(1)
  const [ghost, wraith, syntax] = ['a', 'b', 'c'].map(
    (name) => diagnostics.find(({ file }) => file === `src/${name}.ts`)?.code,
  )
  expect(ghost).toBeTypeOf('string')
  expect(syntax).toBeTypeOf('string')
  expect(wraith).toBe(ghost)
  expect(syntax).not.toBe(ghost)
})

test('`--format github` prints one workflow command for each error', () => {
  const project = createProject({
    'src/api.ts': `
      export const one = validateGhost(1)
      export const two = validateWraith(1)`,
  })
  const commands = project.exits(1, ['--format', 'github']).stdout.match(/^::.*$/gm) ?? []
  expect(commands).toHaveLength(2)
  for (const [index, type] of ['Ghost', 'Wraith'].entries()) {
    const [, properties = '', message] = /^::error (.*?)::(.*)$/.exec(commands[index]) ?? []
    expect(properties.split(',')).toEqual(expect.arrayContaining(['file=src/api.ts', `line=${index + 1}`, 'col=20']))
    expect(message).toContain(type)
  }
})

test('`--format github` escapes what would end a property', () => {
  const project = createProject({ 'src/a,b 100%.ts': 'export const ok = validateGhost(1)' })
  expect(project.exits(1, ['--format', 'github']).stdout).toContain('file=src/a%2Cb 100%25.ts')
})

test('`--quiet` prints nothing unless there is an error', () => {
  const project = createProject({ 'src/api.ts': USER, 'src/scratch.ts': 'export const half = (1 + ;' })
  expect(project.exits(0, ['--quiet']).output).toBe('')
  expect(project.exists(VALIDATORS)).toBe(true)
  expect(project.exits(0, ['-q', '--check']).output).toBe('')
})

test('`--verbose` and BAGSAKAN_DEBUG trace module resolution, and change nothing else', () => {
  const project = createProject({
    ...typesPackage('geo', 'export interface Place { lat: number }'),
    'src/api.ts': `
      import type { Place } from 'geo'
      export const ok = (input: unknown) => validatePlace(input) && (input as Place)`,
  })
  const resolved = /geo[\\/]index\.d\.ts/
  expect(project.exits(0).output).not.toMatch(resolved)
  const text = project.read(VALIDATORS)
  project.exits(0, ['--verbose'], [resolved])
  project.exits(0, ['-v'], [resolved])
  project.exits(0, [], [resolved], { env: { BAGSAKAN_DEBUG: '1' } })
  expect(project.read(VALIDATORS)).toBe(text)
})

test('thousands of misspelt requests are all reported, and the first of them get a suggestion', () => {
  const numbers = Array.from({ length: 2000 }, (_, at) => at)
  const project = createProject({
    'src/types.ts': numbers.map((at) => `export interface Customer${at} { id: number }`).join('\n'),
    'src/use.ts': `export {\n${numbers.map((at) => `validateCustmer${at},\r\n`).join('')}} from './validators'`,
  })
  const errors = project.diagnostics(1)
  expect(errors.map(({ line }) => line ?? 0).toSorted((a, b) => a - b)).toEqual(numbers.map((at) => at + 2))
  expect(project.run().output).toContain('did you mean `Customer0`?')
})
