// Each command, once.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { REQUEST, Sandbox, user, VALIDATORS } from './sandbox.ts'

test('what is generated runs, and `--check` tells when it is stale', (t) => {
  const project = new Sandbox(t, {
    'bagsakan.toml': 'validatorFile = "src/validators.js"\n',
    'src/types.ts': user('name'),
    'src/app.ts': REQUEST,
    'use.js':
      "import { validateUser } from './src/validators.js'\nconsole.log(validateUser({ name: '' }), validateUser({}))",
  })
  assert.deepEqual(project.diagnostics(1, ['--check']), [
    'src/validators.js:1:1 stale-file',
    'src/validators.d.ts:1:1 stale-file',
  ])
  assert.match(project.exits(0), /^Wrote src\/validators\.js/)
  assert.equal(project.node(['use.js']), 'true false\n')
  project.exits(0, ['--check'], { cwd: 'src' })
  project.write('src/types.ts', user('title'))
  assert.match(project.exits(1, ['--check']), /^\+.*title/m)
})

test('`init`, `add`, `list`, `schema` and `remove`', (t) => {
  const project = new Sandbox(t, { 'src/models/user.ts': user('name'), 'src/other.ts': user('title') })
  project.exits(0, ['init'])
  project.exits(0, ['add', 'User', '--from', project.path('src/models/user.ts')])
  assert.match(project.read('bagsakan.toml'), /from = "\.\/src\/models\/user(\.ts)?"/)
  assert.match(project.read(VALIDATORS), /from ['"]\.\/models\/user['"]/)
  assert.match(project.exits(0, ['list']), /src\/models\/user\.ts:1/)
  assert.match(project.exits(0, ['schema', 'User', '--from', 'src/other.ts']), /"title"/)
  project.exits(0, ['remove', 'User'])
  assert.doesNotMatch(project.read(VALIDATORS), /validateUser/)
})

test('runs that race take turns, and no pin is lost', async (t) => {
  // No more, since a run waits for ten seconds at most, and under qemu each takes several.
  const names = ['A', 'B']
  const project = new Sandbox(t, { 'src/types.ts': names.map((it) => `export type ${it} = '${it}'\n`).join('') })
  const runs = names.map((name) => project.start(['add', name]))
  for (const { status, output } of runs) assert.equal(await status, 0, output())
  for (const name of names) assert.match(project.read(VALIDATORS), new RegExp(`function validate${name}\\(`))
  assert.deepEqual(fs.readdirSync(project.path('src')), ['types.ts', 'validators.ts'])
})

test("the compiler's answers are kept until a file changes, and `--verify` agrees", (t) => {
  const inferred = (key: string): string => `export const make = () => ({ ${key}: String(1) })\n`
  const project = new Sandbox(t, {
    'node_modules/.keep': '',
    'src/make.ts': inferred('name'),
    'src/types.ts': "import type { make } from './make'\nexport type User = ReturnType<typeof make>\n",
    'src/app.ts': REQUEST,
  })
  project.exits(0)
  assert.match(project.read(VALIDATORS), /\.name\b/)
  // With no time to answer in, only the cache can.
  project.exits(0, ['--check'], { env: { BAGSAKAN_COMPILER_TIMEOUT: '0' } })
  project.write('src/make.ts', inferred('title'))
  project.exits(0)
  assert.match(project.read(VALIDATORS), /\.title\b/)
  project.write('src/types.ts', user('name'))
  project.exits(0, ['--verify'])
})

test('a type that is nested deeply is taken, and one without end is refused', (t) => {
  const project = new Sandbox(t, {
    'src/types.ts': `export type User = ${'{ a: '.repeat(400)}string${' }'.repeat(400)}`,
    'src/app.ts': REQUEST,
    'bagsakan.toml': 'compiler = "never"\n',
  })
  project.exits(0)
  project.write('src/types.ts', `export type User = ${'['.repeat(100_000)}`)
  assert.match(project.exits(1), /limit-exceeded/)
})

const noGit = spawnSync('git', ['--version']).error !== undefined && 'there is no git'

test('`--stage` stages the validator file, and sees unstaged sources', { skip: noGit }, (t) => {
  const project = new Sandbox(t, { 'src/types.ts': user('name'), 'src/app.ts': REQUEST })
  const git = (...args: string[]): string => project.program(0, ['git', ...args]).stdout
  git('init', '--quiet')
  git('add', '.')
  assert.deepEqual(project.diagnostics(0, ['--stage']), [])
  assert.equal(git('show', `:${VALIDATORS}`), project.read(VALIDATORS))
  project.write('src/types.ts', user('title'))
  assert.deepEqual(project.diagnostics(0, ['--stage'], { cwd: 'src' }), ['src/types.ts:1:1 unstaged-input'])
})
