// Where systems differ: the spelling of paths, the case of names, line ends, links, and files that are held open.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { eventually, IS_WINDOWS, REQUEST, Sandbox, user, VALIDATORS } from './sandbox.ts'

const FILES = { 'src/types.ts': user('name'), 'src/app.ts': REQUEST }
const ON_WINDOWS = { skip: !IS_WINDOWS && 'only on Windows' }

test('diagnostics name files with forward slashes, and count lines right under CRLF', (t) => {
  const project = new Sandbox(t, {
    'src/deep/types.ts': "// é\r\nimport type { Gone } from './gone'\r\nexport interface User { name: Gone }\r\n",
    'src/app.ts': REQUEST.replace('./types', './deep/types'),
    'bagsakan.toml': 'compiler = "never"\r\n',
  })
  assert.deepEqual(project.diagnostics(1), ['src/deep/types.ts:2:27 module-not-found'])
  assert.match(
    project.exits(1, ['--format', 'github'], { env: { GITHUB_WORKSPACE: project.root } }),
    /file=src\/deep\/types\.ts,/,
  )
})

test('a file that is edited keeps its line ends', (t) => {
  const project = new Sandbox(t, {
    'bagsakan.toml': '# Settings\r\ninclude = [\r\n  "checkUser",\r\n]\r\n',
    'src/types.ts': user('name'),
    'src/app.ts': "import type { User } from './types'\r\n\r\nvalidateUser(1)\r\n",
  })
  project.exits(0, ['add', 'User', '--kind', 'parse'])
  project.exits(0, ['--add-imports'])
  assert.match(project.read('bagsakan.toml'), /parseUser/)
  assert.match(project.read('src/app.ts'), /import \{ validateUser \}/)
  for (const name of ['bagsakan.toml', 'src/app.ts']) assert.doesNotMatch(project.read(name), /(?<!\r)\n/)
})

test("paths may be written with the system's own separator, and in full", (t) => {
  const project = new Sandbox(t, {
    'lib/types.ts': user('name'),
    'lib/app.ts': 'validateUser(1)',
    'lib/old/app.ts': 'validateGone(1)',
  })
  const settings = (base: string): string => `
    sourceFiles = ['${path.join(base, 'lib', '**', '*.ts')}', '!${path.join(base, 'lib', 'old', '**')}']
    validatorFile = '${path.join(base, 'out', 'guards.ts')}'
    tsconfig = '${path.join(base, 'tsconfig.json')}'`
  project.write('bagsakan.toml', settings('.'))
  assert.match(project.exits(0, ['--deny-warnings']), /^Wrote out\/guards\.ts: 1 function/)
  assert.match(project.read('out/guards.ts'), /from ['"]\.\.\/lib\/types['"]/)
  project.write('bagsakan.toml', settings(project.root))
  project.exits(0, ['--check', '--deny-warnings', '--config', project.path('bagsakan.toml')], { cwd: '..' })
})

test('a drive letter may be in lower case, as editors give it, or behind `\\\\?\\`', ON_WINDOWS, (t) => {
  const project = new Sandbox(t, { ...FILES, 'bagsakan.toml': '', 'a.json': '{}' })
  const lower = project.root.replace(/^\w/, (letter) => letter.toLowerCase())
  project.exits(0)
  project.exits(0, ['--check'], { cwd: lower })
  for (const root of [lower, path.toNamespacedPath(project.root)]) {
    project.exits(0, ['--check', '--config', path.join(root, 'bagsakan.toml')])
    project.exits(0, ['add', 'User', '--from', path.join(root, 'src', 'types.ts')])
    assert.match(project.read('bagsakan.toml'), /from = "\.\/src\/types(\.ts)?"/)
    assert.deepEqual(project.diagnostics(1, ['validate', '-t', 'User', path.join(root, 'a.json')]), [
      'a.json:1:1 missing',
    ])
    project.exits(0, ['remove', 'User'])
  }
})

test('where the disk ignores case, a file is one file however it is spelled', (t) => {
  const project = new Sandbox(t, {
    'src/Models/User.ts': `${user('name')}export class Badge { id = 1 }`,
    'src/app.ts': "import { validateUser } from './validators'\nimport type { User } from './Models/User'",
    'src/other.ts':
      "import { validateUser, validateBadge } from './validators'\nimport type { User, Badge } from './Models/User'",
  })
  if (!project.ignoresCase()) return t.skip('this disk minds case')
  project.exits(0)
  const expected = project.read(VALIDATORS)
  project.write(
    'src/other.ts',
    project.read('src/other.ts').replace('Models/User', 'models/user').replace('./val', './Val'),
  )
  project.exits(0, ['--deny-warnings'], { cwd: project.root.toUpperCase() })
  assert.equal(project.read(VALIDATORS), expected)
  project.write('bagsakan.toml', 'validatorFile = "SRC/Validators.ts"\nsourceFiles = "Src/**/*.ts"')
  project.exits(0, ['--check', '--deny-warnings'])
})

test('a linked package is imported by its name', (t) => {
  const project = new Sandbox(t, {
    'packages/shared/package.json': '{ "name": "shared", "types": "index.ts" }',
    'packages/shared/index.ts': user('name'),
    'packages/app/package.json': '{}',
    'packages/app/src/app.ts': REQUEST.replace('./types', 'shared'),
    'node_modules/.keep': '',
  })
  try {
    fs.symlinkSync(project.path('packages/shared'), project.path('node_modules/shared'), 'junction')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTSUP') return t.skip('Wine makes no links')
    throw error
  }
  project.exits(0, [], { cwd: 'packages/app' })
  assert.match(project.read(`packages/app/${VALIDATORS}`), /from ['"]shared['"]/)
})

test('a path may be longer than 260 characters', (t) => {
  const folder = Array.from({ length: 6 }, () => 'long'.repeat(12)).join('/')
  const project = new Sandbox(t, {
    [`src/${folder}/types.ts`]: user('name'),
    'src/app.ts': REQUEST.replace('./types', `./${folder}/types`),
  })
  project.exits(0)
  assert.ok(project.read(VALIDATORS).includes(`./${folder}/types`))
})

test('the validator file is replaced while another program reads it', (t) => {
  const project = new Sandbox(t, FILES)
  project.exits(0)
  const file = fs.openSync(project.path(VALIDATORS), 'r')
  try {
    project.write('src/types.ts', user('title'))
    project.exits(0)
  } finally {
    fs.closeSync(file)
  }
  assert.match(project.read(VALIDATORS), /title/)
  assert.deepEqual(fs.readdirSync(project.path('src')), ['app.ts', 'types.ts', 'validators.ts'])
})

test('a program that forbids writing is waited for, and named as the cause if it stays', ON_WINDOWS, async (t) => {
  const project = new Sandbox(t, FILES)
  project.exits(0)
  const before = project.read(VALIDATORS)
  project.write('src/types.ts', user('title'))
  // cmd holds the target of a redirection open, for others to read but not to change, until `set /p` has its line.
  const holder = project.startProgram(['cmd', '/d', '/c', 'set /p line= >> src\\validators.ts'])
  await eventually(() => assert.throws(() => fs.closeSync(fs.openSync(project.path(VALIDATORS), 'r+'))))
  assert.match(project.exits(1), /write-failed[^]*another program/)
  // Wine's cmd adds a space.
  assert.equal(project.read(VALIDATORS).trimEnd(), before.trimEnd())

  const run = project.start()
  await eventually(() => assert.equal(fs.readdirSync(project.path('src')).length, 4))
  holder.child.stdin?.end('\r\n')
  assert.equal(await run.status, 0, run.output())
  assert.match(project.read(VALIDATORS), /title/)
  assert.deepEqual(fs.readdirSync(project.path('src')), ['app.ts', 'types.ts', 'validators.ts'])
})
