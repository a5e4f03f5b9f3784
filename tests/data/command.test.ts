// The command line of `validate`: its inputs, paths, reports and exit statuses.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'
import { ENV, report, SHIM, validate, verdict } from './support.ts'

const FILES = {
  'src/types.ts': 'export interface Berth { metres: number }',
  'good.json': '{ "metres": 1 }',
  'data/bad.json': '{ "metres": "long" }',
}

test('a file that is missing, broken, a folder or of no known format is named, and the rest are still checked', () => {
  const project = createProject({ ...FILES, 'empty.json': '', 'notes.txt': '{}' })
  expect(verdict(project, '--type Berth absent.json data empty.json data/bad.json good.json ./data/bad.json')).toEqual([
    1,
    'absent.json:1:1 unreadable-file',
    'data:1:1 unreadable-file',
    'empty.json:1:1 syntax-error',
    'data/bad.json:1:13 type',
  ])
  expect(verdict(project, '--type Berth notes.txt data/bad.json')).toEqual([
    2,
    'notes.txt:1:1 invalid-command',
    'data/bad.json:1:13 type',
  ])
})

test('`-` is standard input, and `--input-format` is then about it and not about the files', () => {
  const project = createProject(FILES)
  expect(verdict(project, '--type Berth -', { input: '\n{}' })).toEqual([1, '<stdin>:2:1 missing'])
  expect(verdict(project, '--type Berth --input-format toml - good.json', { input: 'metres = 1' })).toEqual([0])
})

test('files are found from the current folder and named from the root, and nothing is written', () => {
  const project = createProject({ ...FILES, 'src/app.ts': 'validateBerth(1); validateNothing(2)' })
  const listing = () => fs.readdirSync(project.root, { recursive: true }).toSorted()
  const before = listing()
  expect(verdict(project, '--type Berth bad.json ../good.json', { cwd: 'data' })).toEqual([
    1,
    'data/bad.json:1:13 type',
  ])
  expect(listing()).toEqual(before)
})

test('`--from` tells namesakes apart, and a type that cannot be found checks nothing', () => {
  const project = createProject({ ...FILES, 'src/other.ts': 'export interface Berth { metres: string }' })
  expect(report(project, '--type Berth good.json')).toMatchObject({
    code: 1,
    files: 0,
    diagnostics: [{ code: 'ambiguous-type' }],
  })
  expect(verdict(project, '--type Berth --from src/other.ts data/bad.json')).toEqual([0])
})

test('`--at` checks the values at each path, and a path that leads nowhere is an error unless it ends in `?`', () => {
  const project = createProject({
    ...FILES,
    'port.yaml': `
      piers:
        - berth: { metres: 1 }
        - berth: { metres: x }
        - name: none
        - null
      by name: { a: { metres: 1 }, b: {} }`,
  })
  const at = (path: string) => verdict(project, `--type Berth ${path} port.yaml`)
  expect(at('--at .piers[].berth')).toEqual([1, 'port.yaml:3:22 type', 'port.yaml:4:5 missing', 'port.yaml:5:5 type'])
  expect(at('--at .piers[].berth?')).toEqual([1, 'port.yaml:3:22 type'])
  expect(at('--at .piers[0].berth --at ."by\\u0020name"[]')).toEqual([1, 'port.yaml:6:33 missing'])
  expect(at('--at .constructor')).toEqual([1, 'port.yaml:1:1 missing'])
  expect(at('--at .piers[')[0]).toBe(2)
  expect(report(project, '--type Berth --at .piers[1].berth port.yaml').diagnostics).toMatchObject([
    {
      path: ['piers', 1, 'berth', 'metres'],
      message: expect.stringMatching(/^piers\[1\]\.berth\.metres: /),
      expected: 'number',
      received: 'string',
    },
  ])
})

test('without `--type`, each type under `@TG:path` is checked at its paths, namesakes and private ones too', () => {
  const project = createProject({
    'src/a.ts': '// @TG:path .a\n// @TG:path .list[]\ninterface Part { n: number }\nexport {}',
    'src/b.ts': '/** @TG:path .b */\nexport interface Part { n: string }',
    'data.json': '{ "a": { "n": 1 }, "b": { "n": "1" },\n"list": [{ "n": 1 }, { "n": "1" }] }',
  })
  expect(verdict(project, 'data.json')).toEqual([1, 'data.json:2:29 type'])
  project.write('src/b.ts', '// @TG:path b\nexport type A = 1\n// @TG:path .b\nexport const b = 1')
  expect(verdict(project, 'data.json')).toEqual([1, 'src/b.ts:1:13 invalid-tag', 'src/b.ts:3:13 invalid-tag'])
  project.write('src/b.ts', '// @TG:path .b\nexport type A = {')
  expect(report(project, 'data.json')).toMatchObject({
    code: 1,
    diagnostics: [{ code: 'syntax-error', file: 'src/b.ts' }],
  })
  expect(verdict(createProject(FILES), 'good.json')).toEqual([2, 'null:null:null invalid-command'])
})

test('`--quiet` prints errors alone, and `--format github` an annotation for each', () => {
  const project = createProject({ ...FILES, 'empty.jsonl': '' })
  expect(validate(project, '--type Berth good.json')).toEqual({
    code: 0,
    stdout: 'Checked 1 value in 1 file: no issues\n',
    stderr: '',
  })
  expect(validate(project, '--type Berth empty.jsonl').stderr).toContain('holds no values')
  expect(validate(project, '--type Berth -q good.json empty.jsonl')).toEqual({ code: 0, stdout: '', stderr: '' })
  expect(validate(project, '--type Berth -q data/bad.json').stderr).toContain('data/bad.json:1:13')
  expect(validate(project, '--type Berth --format github data/bad.json').stdout).toMatch(
    /^::error file=data\/bad\.json,line=1,col=13,title=bagsakan type::metres: [^\n]*\n$/,
  )
})

test('text from the data cannot steer a terminal or break the report', () => {
  const project = createProject({
    'src/types.ts': 'export type Counts = Record<string, number>',
    'a.json': '{ "\\u001b[2J\\n\\ud800\\\\ud800": "" }',
    'a.yaml': '"\x1b[2J": a',
  })
  const { code, stderr } = validate(project, '--type Counts a.json a.yaml')
  expect([code, stderr.includes('\x1b')]).toEqual([1, false])
  expect(stderr).toContain('2 errors in 2 of 2 files')
})

test('an endless stream is reported on as it comes, and left once nobody reads the report', async () => {
  const project = createProject(FILES)
  const args = [SHIM, 'validate', '--type', 'Berth', '--format', 'github', '--input-format', 'jsonl', '-']
  const child = spawn(process.execPath, args, { cwd: project.root, env: ENV })
  child.stdin.on('error', () => {})
  const feeding = setInterval(() => child.stdin.write('{}\n'), 20)
  try {
    expect(String(await once(child.stdout, 'data'))).toContain('line=1,')
    child.stdout.destroy()
    expect(await once(child, 'exit')).toEqual([1, null])
  } finally {
    clearInterval(feeding)
    child.stdin.destroy()
  }
})

test.skipIf(process.platform === 'win32')(
  'a signal ends all of its processes, even while input is awaited',
  async () => {
    const project = createProject(FILES)
    // A pipe from this process would be closed when the shim ends.
    const feeder = spawn(process.execPath, ['-e', 'console.log("null"); setInterval(() => {}, 1000)'])
    const args = [SHIM, 'validate', '--type', 'Berth', '--input-format', 'jsonl', '-']
    const child = spawn(process.execPath, args, {
      cwd: project.root,
      env: ENV,
      stdio: [feeder.stdout, 'ignore', 'pipe'],
    })
    try {
      await once(child.stderr, 'data')
      child.stderr.resume()
      child.kill()
      // This waits for every process that holds standard error.
      expect(await once(child, 'close')).toEqual([null, 'SIGTERM'])
    } finally {
      feeder.kill()
    }
  },
)

test('the executable alone says what it needs', () => {
  const env = { BAGSAKAN_NODE: undefined, BAGSAKAN_VALIDATE: undefined }
  const { stderr } = createProject(FILES).exits(2, ['validate', '--type', 'Berth', 'good.json'], [], { env })
  expect(stderr).toMatch(/needs-node[^]*npx bagsakan validate/)
})
