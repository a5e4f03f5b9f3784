// `init`, `list`, `schema`, `completions`, and the flags that exclude each other.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, names, VALIDATORS } from '../support/index.ts'
import { BINARY } from '../support/project.ts'
import { REQUEST, user } from './support.ts'

test('`init` writes settings that change nothing, take an `add`, and work with every example switched on', () => {
  const project = createProject({ 'src/types.ts': user('name'), 'src/api.ts': REQUEST, 'src/models/a.ts': 'export type A = 1' })
  project.exits(0)
  project.exits(0, ['init'], [/Wrote \.\.\/bagsakan\.toml/], { cwd: 'src' })
  project.exits(0, ['--check'])
  const settings = project.read('bagsakan.toml')
  expect(settings).toMatch(/^#:schema \.\/node_modules\/bagsakan\/schema\.json\n/)

  project.exits(0, ['add', 'A'])
  expect(project.read('bagsakan.toml')).toBe(settings.replace('include = []', 'include = [\n  "validateA",\n]'))
  project.write('bagsakan.toml', settings.replaceAll(/^# (?=\w+ = )/gm, ''))
  expect(names(project.generate())).toContain('isA')
})

test('`init` never overwrites, whatever the file holds', () => {
  for (const content of ['', 'not = valid = toml', Buffer.from([0xff, 0xff])]) {
    const project = createProject({ 'bagsakan.toml': content })
    const before = project.read('bagsakan.toml')
    expect(project.diagnostics(1, ['init', '--force'])).toMatchObject([{ code: 'settings-exist' }])
    expect(project.read('bagsakan.toml')).toBe(before)
  }
})

test('`init` finds sources outside src, a schema installed further up, and takes `--config`', () => {
  const project = createProject({
    'node_modules/bagsakan/schema.json': '{}',
    'web/app/page.tsx': 'export const ok = validateUser(1)',
    'web/lib/user.ts': user('name'),
  })
  const args = ['--config', 'web/guards.toml']
  project.exits(0, ['init', ...args])
  expect(project.read('web/guards.toml')).toContain('#:schema ../node_modules/bagsakan/schema.json\n')
  expect(names(project.generate({ args, output: 'web/lib/validators.ts' }))).toEqual(['validateUser'])
  expect(project.diagnostics(1, ['init', '--config', 'no/where.toml'])).toMatchObject([{ code: 'write-failed' }])
})

test('`list` gives each function with its type and each file that asks, and writes nothing', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["checkUser", "validateDate"]',
    'src/types.ts': user('name'),
    'src/api.ts': REQUEST,
    'src/page.ts': '\nvalidateUser(1)\nvalidateUser(2)\n',
  })
  expect(project.exits(0, ['list']).stdout.split('\n')).toEqual([
    'checkUser',
    '  type User from src/types.ts:1:18',
    '  requested at bagsakan.toml:1:12',
    'validateDate',
    '  type Date from the standard library',
    '  requested at bagsakan.toml:1:25',
    'validateUser',
    '  type User from src/types.ts:1:18',
    '  requested at src/api.ts:1:10',
    '  requested at src/page.ts:1:1',
    '',
  ])
  expect(JSON.parse(project.exits(0, ['list', '--format', 'json']).stdout).requests[0]).toEqual({
    function: 'checkUser',
    fromCompiler: false,
    kind: 'check',
    type: { name: 'User', file: 'src/types.ts', line: 1, column: 18 },
    places: [{ file: 'bagsakan.toml', line: 1, column: 12 }],
  })
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('`list` says when there is nothing, and lists the rest beside an error', () => {
  const project = createProject({ 'src/types.ts': user('name') })
  project.exits(0, ['list'], [/Nothing asks/])
  project.write('src/api.ts', `${REQUEST}validateGhost(1)`)
  project.exits(1, ['list'], [/^validateUser$/m, /type-not-found/])
})

test('`schema` prints what the generated schema gives, whatever else is broken, and writes nothing', () => {
  const project = createProject({
    'src/types.ts': '/** A lamp. */\nexport interface Lamp { /** @minimum 5 */ watts: number; at: [Date, 1] | null }',
    'src/broken.ts': 'validateGhost(1)',
  })
  const printed = (...args: string[]) => JSON.parse(project.exits(0, ['schema', 'Lamp', ...args]).stdout)
  const targets = ['draft-2020-12', 'draft-07', 'openapi-3.0']
  const schemas = targets.map((target) => printed('--target', target))
  expect(printed('--quiet')).toEqual(schemas[0])
  expect(printed('--format', 'json')).toMatchObject({ schema: schemas[0], diagnostics: [] })
  expect(project.exists(VALIDATORS)).toBe(false)

  project.remove('src/broken.ts')
  type Exports = { LampSchema: { '~standard': { jsonSchema: { input: (options: object) => object } } } }
  const { jsonSchema } = project.generate<Exports>({ args: ['add', 'Lamp', '--kind', 'schema'] }).LampSchema['~standard']
  expect(schemas).toEqual(targets.map((target) => jsonSchema.input({ target })))
})

test('`schema` prints nothing for a type that it cannot tell, and takes `--from`', () => {
  const project = createProject({ 'src/a.ts': 'export type Id = string', 'src/b.ts': 'export type Id = number' })
  expect(project.exits(1, ['schema', 'Id'], [/ambiguous-type/]).stdout).toBe('')
  expect(JSON.parse(project.exits(0, ['schema', 'Id', '--from', 'src/b.ts']).stdout).type).toBe('number')
  project.exits(2, ['schema', 'Id', '--target', 'draft-99'], [/draft-99/, /draft-07/])
})

test.runIf(fs.existsSync('/dev/full'))('`schema` fails if its output cannot be stored', () => {
  const { root } = createProject({ 'src/types.ts': user('name') })
  const result = spawnSync('sh', ['-c', '"$0" schema User > /dev/full', BINARY], { cwd: root, encoding: 'utf8' })
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('write-failed') })
})

test('every kind can be pinned, listed, kept and removed', () => {
  const project = createProject({ 'src/types.ts': `${user('name')}export type Id = number` })
  const kinds = ['assert', 'check', 'coerce', 'parse', 'safeCoerce', 'safeParse', 'serialize', 'validate']
  const functions = ['UserSchema', ...kinds.map((kind) => `${kind}User`)]
  const report = (...args: string[]) => JSON.parse(project.exits(0, [...args, '--format', 'json']).stdout)
  expect(report('add', 'User', '--kind', `schema,${kinds.join(',')}`).added).toEqual(functions)
  expect(report('list').requests.map((it: { kind: string }) => it.kind)).toEqual(['schema', ...kinds])
  project.remove('bagsakan.toml')
  expect(report('add', 'Id')).toMatchObject({ added: ['validateId'], removed: [] })
  expect(report('remove', 'User')).toMatchObject({ functions: ['validateId'], removed: functions })
})

test.each(['bash', 'zsh', 'fish', 'powershell', 'elvish'])('there are completions for %s', (shell) => {
  createProject({ 'bagsakan.toml': 'broken' }).exits(0, ['completions', shell], [/add-imports/, /remove/])
})

test.skipIf(process.platform === 'win32')('bash completes commands, flags and their values', () => {
  const script = createProject().exits(0, ['completions', 'bash']).stdout
  const complete = (...words: string[]): string => {
    const line = `COMP_WORDS=(bagsakan ${words.join(' ')}); COMP_CWORD=${words.length}`
    const call = `_bagsakan bagsakan ${words.at(-1)} ${words.at(-2) ?? 'bagsakan'}; echo "\${COMPREPLY[*]}"`
    return spawnSync('bash', ['-c', `${script}\n${line}\n${call}`], { encoding: 'utf8' }).stdout.trim()
  }
  expect([complete('rem'), complete('--wat'), complete('add', '--kind', 'as')]).toEqual(['remove', '--watch', 'assert'])
})

test.each(['--check --stage', '--check --watch', '--check --add-imports', '--stage --watch', '--watch list', '--watch a.ts', 'lsit'])(
  '`%s` is a wrong command line',
  (line) => {
    expect(createProject().diagnostics(2, line.split(' '))).toMatchObject([{ code: 'invalid-command' }])
  },
)
