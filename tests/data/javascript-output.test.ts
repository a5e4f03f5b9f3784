// A `validatorFile` in JavaScript, and the declarations beside it.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject, STRICTEST } from '../support/index.ts'

const [JS, DECLARATIONS] = ['src/validators.js', 'src/validators.d.ts']
const FILES = {
  'bagsakan.toml': `validatorFile = "${JS}"\ninclude = ["validateUser"]`,
  'src/types.ts': 'export interface User { name: string; boss?: User }\nexport interface Team { size: number }',
}

test.each([
  ['js', 'd.ts'],
  ['mjs', 'd.mts'],
])('a .%s file runs in Node as it is, and its .%s types every export and nothing else', (extension, declarations) => {
  const project = createProject({
    'bagsakan.toml': `validatorFile = "src/validators.${extension}"`,
    'src/api.ts': `
      import { assertUser, checkUser, formatIssues, validateUser, ValidationError, type ValidationIssue } from './validators.${extension}'
      // @ts-expect-error the helpers stay private
      export type { Untrusted } from './validators.${extension}'
      interface User {
        /** @format email */ mail: string
        tags: Set<string>
        boss?: User
      }
      export function mailOf(input: unknown): string {
        // @ts-expect-error it narrows to User, not to any
        if (validateUser(input)) return input.nonesuch
        const result = checkUser(input)
        const issues: ValidationIssue[] = result.success ? [] : new ValidationError(result.issues).issues
        assertUser(input)
        return (input satisfies User).mail + formatIssues(issues)
      }`,
    'main.js': `
      import { assertUser, checkUser, validateUser, ValidationError } from './src/validators.${extension}'
      const user = { mail: 'a@example.com', tags: new Set() }
      let thrown
      try { assertUser(1) } catch (error) { thrown = error }
      const { issues } = checkUser({ ...user, boss: { ...user, mail: 'a' } })
      console.log(validateUser(user), validateUser({}), issues[0].path.join(), thrown instanceof ValidationError, thrown.issues.length)`,
  })
  project.exits(0)
  expect(execFileSync(process.execPath, ['main.js'], { cwd: project.root, encoding: 'utf8' })).toBe(
    'true false boss,mail true 1\n',
  )
  expect(project.typeErrors('src/api.ts')).toEqual([])
  expect(
    project.typeErrors(`src/validators.${declarations}`, { flags: { ...STRICTEST, skipLibCheck: false } }),
  ).toEqual([])
  project.exits(0, ['--check'])
})

test('either file makes `--check` fail when it is missing or changed, and only that one is written again', () => {
  const project = createProject(FILES)
  project.exits(0)
  for (const [file, other] of [
    [JS, DECLARATIONS],
    [DECLARATIONS, JS],
  ]) {
    const [text, untouched] = [project.read(file), fs.statSync(project.path(other)).ino]
    project.write(file, text.replaceAll("'", '"').replaceAll('\n', '\r\n'))
    project.exits(0, ['--check'])
    project.write(file, text.replace('validateUser', 'validateOther'))
    expect(project.diagnostics(1, ['--check'])).toMatchObject([{ code: 'stale-file', file }])
    project.remove(file)
    project.exits(1, ['--check'], [/is missing/])
    project.exits(0)
    expect([project.read(file), fs.statSync(project.path(other)).ino]).toEqual([text, untouched])
  }
})

test("if either file is someone else's, neither is written without `--force`", () => {
  for (const [file, other] of [
    [JS, DECLARATIONS],
    [DECLARATIONS, JS],
  ]) {
    const project = createProject({ ...FILES, [file]: 'export const mine = 1' })
    expect(project.diagnostics(1)).toMatchObject([{ code: 'foreign-file', file }])
    expect([project.read(file), project.exists(other)]).toEqual(['export const mine = 1\n', false])
    project.exits(0, ['--force'])
    project.exits(0, ['--check'])
  }
})

test('with nothing requested, both become empty modules', () => {
  const project = createProject(FILES)
  project.exits(0)
  project.exits(0, ['remove', 'User'], [/removed validateUser/])
  expect(project.read(JS)).toMatch(/^(?:\/\/ .*\n)+\nexport \{\}\n$/)
  expect(project.read(DECLARATIONS)).toBe(project.read(JS))
})

const KINDS = 'validate,assert,check,parse,safeParse,coerce,safeCoerce,serialize,schema'

test('for every kind it is the program that another compiler makes of the TypeScript', () => {
  const project = createProject({
    'src/types.ts': `
      export const trim = (raw: unknown): unknown => raw
      export const isSet = (at: Date): boolean => at.getTime() > 0
      export class Coin { value = 1n; twice(): bigint { return 2n * this.value } }
      enum Rank { Low, High }
      export interface User {
        /** @rename made_at @refine isSet */ at: Date
        /** @before trim @format email @default "a@example.com" */ mail: string
        /** @uniqueItems @minItems 1 */ coins: Coin[]
        rank: Rank
        code: \`\${number}-\${Uppercase<string>}\`
        links: Map<string, URL> | Set<Uint8Array> | [bigint, ...boolean[]]
        event: { kind: 'a'; at: Date } | { kind: 'b'; boss?: User } | Record<number, Date>
      }`,
    'src/api.ts': "export { readJson } from './validators.js'",
  })
  const compiled = (file: string, loader: 'ts' | 'js') =>
    transformSync(project.read(file), { loader, minifyWhitespace: true }).code
  project.exits(0, ['add', 'User', '--kind', KINDS])
  const expected = compiled('src/validators.ts', 'ts')
  project.remove('src/validators.ts')
  project.write('bagsakan.toml', `validatorFile = "${JS}"\n${project.read('bagsakan.toml')}`)
  project.exits(0)
  expect(compiled(JS, 'js')).toBe(expected)
  expect(project.typeErrors(DECLARATIONS, { flags: { ...STRICTEST, skipLibCheck: false } })).toEqual([])
})

test.each(['ts', 'js'])('`add` keeps every kind that a .%s file has, for the type that it had', (extension) => {
  const settings = `validatorFile = "src/validators.${extension}"`
  const project = createProject({ ...FILES, 'bagsakan.toml': settings, 'src/other.ts': 'export type User = number' })
  project.exits(0, ['add', 'User', '--from', 'src/types.ts', '--kind', KINDS])
  project.write('bagsakan.toml', settings)
  project.exits(0, ['add', 'Team'])
  expect(project.read('bagsakan.toml').match(/User\w*", from = "\.\/src\/types"/g)).toHaveLength(9)
})
