// `[warnings]` and `--deny-warnings`.
import { expect, test } from 'vitest'
import { createProject, VALIDATORS } from '../support/index.ts'

const WITH_WARNING = {
  'src/api.ts': `
    export interface User { /** @format shoe-size */ size: string }
    export { validateUser } from './validators'`,
}

test('a warning that is made an error is exit 1, and nothing is written', () => {
  const project = createProject(WITH_WARNING)
  const denied = [{ severity: 'error', code: 'unknown-format', line: 1 }]
  for (const args of [[], ['--check'], ['add', 'User', '--kind', 'check'], ['schema', 'User']]) {
    expect(project.diagnostics(1, [...args, '--deny-warnings'])).toMatchObject(denied)
  }
  expect(project.exists('bagsakan.toml')).toBe(false)
  project.write('bagsakan.toml', '[warnings]\nunknown-format = "error"\n')
  project.exits(1, ['--quiet'], [/error\[unknown-format\]/, /makes this warning an error/])
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('a warning that is off stays off under --deny-warnings, and an error cannot be turned off', () => {
  const settings = '[warnings]\nunknown-format = "off"\ntype-not-found = "off"'
  const project = createProject({ ...WITH_WARNING, 'bagsakan.toml': settings })
  expect(project.diagnostics(0, ['--deny-warnings'])).toEqual([])
  project.write('src/more.ts', `export { validateOrder } from './validators'`)
  expect(project.diagnostics(1)).toMatchObject([{ severity: 'error', code: 'type-not-found' }])
})

test('a denied warning is exit 1 even if an error with its code is exit 2', () => {
  const project = createProject({ 'src/a.ts': '', 'bagsakan.toml': 'exportAll = ["none/*.ts"]' })
  for (const args of [[], ['list']]) project.exits(1, [...args, '--deny-warnings'], [/error\[no-sources\]/])
})

test('a denied warning about an import leaves every file alone', () => {
  const project = createProject({
    'bagsakan.toml': 'sourceFiles = "src/*"',
    'src/types.ts': 'export interface User { name: string }',
    'src/old.cjs': 'module.exports = (it) => validateUser(it)',
  })
  project.exits(1, ['--add-imports', '--deny-warnings'], [/import-not-added/])
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('warnings about data files are judged too', () => {
  const project = createProject({ 'src/a.ts': 'export interface Row { id: number }', 'rows.jsonl': '' })
  const args = ['validate', '--type', 'Row', 'rows.jsonl']
  project.exits(0, args, [/holds no values/])
  project.exits(1, [...args, '--deny-warnings'], [/holds no values/])
})

test('an unknown code or level is exit 2, with a suggestion', () => {
  const project = createProject(WITH_WARNING)
  project.write('bagsakan.toml', '[warnings]\nunknown-fromat = "off"\nnot-pinned = "eror"\n')
  project.exits(2, [], [/bagsakan\.toml:2:1/, /did you mean `unknown-format`/, /not-pinned = "error"/])
})
