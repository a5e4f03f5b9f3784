// When the system fails a run, each file is its old version or its new one, whole.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createProject, type Files, names, type Project, VALIDATORS } from '../support/index.ts'
import { BINARY } from '../support/project.ts'
import { REQUEST, user } from './support.ts'

/** Every file of a project, with its text. */
function snapshot(project: Project): Record<string, string> {
  const all = fs.readdirSync(project.root, { recursive: true, encoding: 'utf8' })
  const files = all.filter((name) => fs.statSync(project.path(name)).isFile())
  return Object.fromEntries(files.map((name) => [name, project.read(name)]))
}

/** A project whose validator file is stale. */
function stale(files: Files = {}): Project {
  const project = createProject({ 'src/types.ts': user('name'), 'src/api.ts': REQUEST, ...files })
  project.exits(0)
  project.write('src/types.ts', `${user('shoeSize')}export type Id = number\n`)
  return project
}

async function start(project: Project, args: string[] = []): Promise<number> {
  const [code] = await once(spawn(BINARY, args, { cwd: project.root, stdio: 'ignore' }), 'close')
  return code
}

const LONG = `${'x'.repeat(100_000)}\n`

describe.skipIf(process.platform === 'win32')('a write that cannot be finished', () => {
  /** The limit on a file's size cuts a write short as a full disk does. Its signal kills, unless it is ignored. */
  function limited(project: Project, blocks: number, args: string[], prelude = ':') {
    const script = `${prelude}; ulimit -c 0; ulimit -f ${blocks}; exec "$0" "$@"`
    return spawnSync('sh', ['-c', script, BINARY, ...args], { cwd: project.root, encoding: 'utf8' })
  }

  test.each<[string, number, string[], Files]>([
    ['the validator file', 0, [], {}],
    ['the settings', 40, ['add', 'Id'], { 'bagsakan.toml': `# ${LONG}` }],
    ['a source', 40, ['--add-imports'], { 'src/a.ts': 'validateUser(1)', 'src/b.ts': `validateUser(1) // ${LONG}` }],
    ['new settings', 0, ['init'], {}],
  ])('to %s changes no file', (_, blocks, args, files) => {
    const project = stale(files)
    const before = snapshot(project)
    const refused = limited(project, blocks, args, "trap '' XFSZ")
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('write-failed') })
    expect(snapshot(project)).toEqual(before)

    expect(limited(project, blocks, args).signal).toBe('SIGXFSZ')
    expect(snapshot(project)).toMatchObject(before)
    project.exits(0, args)
    expect(Object.keys(snapshot(project)).filter((name) => name.includes('.bagsakan-'))).toEqual([])
  })
})

describe.skipIf(process.platform === 'win32')('without permission', () => {
  /** Permissions do not bind the superuser, so a test that has its powers runs the binary without them. */
  function unprivileged(project: Project, modes: Record<string, number>, args: string[] = []) {
    const home = createProject()
    fs.copyFileSync(BINARY, home.path('bagsakan'))
    for (const it of [home, project]) fs.chmodSync(it.root, 0o755)
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(project.path(name), mode)
    const identity = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {}
    const result = spawnSync(home.path('bagsakan'), args, { cwd: project.root, encoding: 'utf8', ...identity })
    for (const name of Object.keys(modes)) fs.chmodSync(project.path(name), 0o755)
    return result
  }

  test.each<[string, Record<string, number>, string[], string]>([
    ['write to the folder', { src: 0o555 }, [], 'cannot write src/validators.ts'],
    ['write the settings', { src: 0o777, '.': 0o555 }, ['add', 'Id'], 'cannot write bagsakan.toml'],
    ['read a source', { src: 0o777, 'src/more/a.ts': 0 }, [], 'src/more/a.ts'],
    ['read a folder', { src: 0o777, 'src/more': 0 }, [], 'cannot read the folder src/more'],
  ])('to %s, it says so and changes nothing', (_, modes, args, message) => {
    const project = stale({ 'src/more/a.ts': 'export {}' })
    const before = snapshot(project)
    expect(unprivileged(project, modes, args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) })
    expect(snapshot(project)).toEqual(before)
  })
})

test.skipIf(process.platform === 'win32')('runs at once take turns, so that no pin is lost', async () => {
  const types = ['A', 'B', 'C', 'D', 'E', 'F']
  const project = createProject({ 'src/types.ts': types.map((name) => `export type ${name} = '${name}'`).join('\n') })
  const codes = await Promise.all(types.flatMap((name) => [start(project, ['add', name]), start(project)]))
  expect(new Set(codes)).toEqual(new Set([0]))
  project.exits(0, ['--check'])
  expect(names(project.load(VALIDATORS))).toEqual(types.map((name) => `validate${name}`))
})

test('files that come and go during runs cause an error at worst', async () => {
  const project = stale()
  project.exits(0)
  const text = project.read(VALIDATORS)
  let turn = 0
  const churn = setInterval(() => {
    project.remove(`src/brief${turn++ % 3}`)
    for (let file = 0; file < 20; file++) project.write(`src/brief${(turn + 1) % 3}/${file}.ts`, 'export {}')
  })
  onTestFinished(() => clearInterval(churn))
  for (let run = 0; run < 20; run++) {
    expect(await start(project)).toBeOneOf([0, 1])
    expect(project.read(VALIDATORS)).toBe(text)
  }
  clearInterval(churn)
})

describe.skipIf(process.platform === 'win32')('links that loop', () => {
  test('are passed over among sources and packages', () => {
    const project = stale({
      'src/self.ts': { linkTo: 'self.ts' },
      'src/deep/up': { linkTo: '..' },
      'src/deep/root': { linkTo: '../..' },
      'src/one/other': { linkTo: '../two' },
      'src/two/other': { linkTo: '../one' },
      'node_modules/loop': { linkTo: 'loop' },
      'node_modules/@types/loop': { linkTo: '../loop' },
      'src/uses.ts': "import 'loop'\nimport './self'",
    })
    expect(project.generate().validateUser({ shoeSize: '' })).toBe(true)
  })

  test.each([
    [VALIDATORS, 1, 'unreadable-file'],
    ['bagsakan.toml', 2, 'invalid-settings'],
  ])('are an error in the place of %s', (name, status, code) => {
    const project = stale()
    project.remove(name)
    project.write(name, { linkTo: project.path(name) })
    expect(project.diagnostics(status)).toMatchObject([{ code }])
  })
})

test.each(['', '--verbose', '--format json', '--format github', 'list', 'completions zsh', '--help'])(
  'a closed pipe does not disturb `bagsakan %s`',
  async (line) => {
    const child = spawn(BINARY, line.split(' ').filter(Boolean), { cwd: stale().root })
    for (const stream of [child.stdout, child.stderr]) stream.destroy()
    expect(await once(child, 'close')).toEqual([0, null])
  },
)

test.each<[string, (text: string) => Buffer]>([
  ['a byte order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('every file may be saved with %s, in folders of any name', (_, encode) => {
  const root = 'mon projet é 日本'
  const files = {
    'bagsakan.toml': '# Réglages\nsourceFiles = "sö urce"\nvalidatorFile = "sö urce/gärds.ts"\n',
    'package.json': '{\n"type": "module", "imports": { "#été": "./sö urce/été.ts" }\n}',
    'tsconfig.json': '{\n// Ünïcode\n"extends": "bäse/ts.json"\n}',
    'node_modules/bäse/package.json': '{ "name": "bäse", "exports": { ".": "./ä.d.ts", "./ts.json": "./ts.json" } }',
    'node_modules/bäse/ts.json': '{ "compilerOptions": { "module": "nodenext" } }',
    'node_modules/bäse/ä.d.ts': "export type Mood = 'gai' | 'fâché'\n",
    'sö urce/été.ts': "export type Season = 'été'\n",
    'sö urce/jour.ts': "import type { Mood } from 'bäse'\nimport type { Season } from '#été'\nexport type Day = [Season, Mood]\n",
  }
  const [plain, saved] = [(text: string) => Buffer.from(text), encode].map((bytes) => {
    const project = createProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${root}/${name}`, bytes(text)])))
    project.exits(0, ['add', 'Day'], [], { cwd: root })
    const settings = `${files['bagsakan.toml']}include = [\n  "validateDay",\n]\n`
    expect(fs.readFileSync(project.path(`${root}/bagsakan.toml`))).toEqual(bytes(settings))
    return project.read(`${root}/sö urce/gärds.ts`)
  })
  expect(plain).toMatch(/'\.\/jour\.js'[^]*été[^]*fâché/)
  expect(saved).toBe(plain)
})
