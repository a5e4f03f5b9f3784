// Inferred types through each command, the Node API and a plugin, and in each layout of a project.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { context } from 'esbuild'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import type * as Api from '../../npm/src/index.ts'
import { VALIDATORS } from '../support/index.ts'
import { made, projectOn, QUICKEST, smallTsconfig, type Version, VERSIONS, WITHOUT_NODE } from './support.ts'

const require = createRequire(import.meta.url)
const { compile, generate }: typeof Api = require('bagsakan')

const PORT = `
  const defaults = () => ({ /** The port. @minimum 1 */ port: 80 })
  export type Config = ReturnType<typeof defaults>
  export interface Page<T> { items: T[] }
  throw new Error('no module of the project is run')`

test('`add`, `list`, `schema` and `validate`', () => {
  const project = projectOn(QUICKEST, { 'src/types.ts': `${PORT}\nexport type Plain = 1`, 'bad.json': '{ "port": 0 }' })
  project.exits(0, ['add', 'Config', 'Page<Config>', 'Plain'], [/3 functions \(2 types from the compiler\)/])
  const { validatePageConfig } = project.generate()
  expect([1, 0].map((port) => validatePageConfig({ items: [{ port }] }))).toEqual([true, false])

  expect(JSON.parse(project.exits(0, ['--format', 'json']).stdout).fromCompiler).toBe(2)
  project.exits(
    0,
    ['list'],
    [/type Config from src\/types\.ts:\d+:\d+, worked out by the compiler/, /type Plain from \S+\n/],
    WITHOUT_NODE,
  )
  expect(JSON.parse(project.exits(0, ['schema', 'Config']).stdout).properties.port).toMatchObject({
    minimum: 1,
    description: 'The port.',
  })
  project.exits(1, ['validate', '--type', 'Config', 'bad.json'], [/bad\.json:1:11/, /minimum/, /src\/types\.ts:1:55/])
})

test.each<Version>(['5.9', '7.1'])('`generate` and `compile` on TypeScript %s', async (version) => {
  const project = projectOn(version, { 'src/types.ts': PORT, 'bagsakan.toml': 'include = ["validateConfig"]' })
  const { validate, parse } = await compile('Config', { cwd: project.root })
  expect([validate({ port: 0 }), parse({ port: 1, more: 1 })]).toEqual([false, { port: 1 }])
  expect((await generate({ cwd: project.root })).functions).toEqual(['validateConfig'])
  await expect(generate({ cwd: project.root, config: { compiler: 'never' } })).rejects.toThrow(/unknowable-type/)
})

test('a plugin keeps the compiler running between builds', async () => {
  const project = projectOn(QUICKEST, {
    'src/types.ts': made('{ first: 1 }'),
    'count.cjs':
      "if (require('worker_threads').isMainThread) require('fs').appendFileSync(`${__dirname}/starts.log`, '.')",
  })
  const plugin = require('bagsakan/esbuild')({ cwd: project.root })
  const builds = await context({
    entryPoints: [project.path('src/types.ts')],
    bundle: true,
    write: false,
    plugins: [plugin],
  })
  vi.stubEnv('NODE_OPTIONS', `--require ${project.path('count.cjs')}`)
  onTestFinished(() => void vi.unstubAllEnvs())
  onTestFinished(() => builds.dispose())
  await builds.rebuild()
  project.write('src/types.ts', made('{ second: 1 }'))
  await builds.rebuild()
  expect(project.read(VALIDATORS)).toContain('second')
  expect(project.read('starts.log')).toBe('.')
})

describe.each(VERSIONS)('TypeScript %s', (version) => {
  test('a local type, JSDoc types, a referenced project, and a guard that narrows', () => {
    const project = projectOn(version, {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./shared" }] }',
      'tsconfig.app.json': JSON.stringify({
        ...JSON.parse(smallTsconfig({ allowJs: true, paths: { '@shared/*': ['./shared/*'] } })),
        references: [{ path: './shared' }],
      }),
      'shared/tsconfig.json': smallTsconfig({ composite: true, noEmit: false, outDir: 'dist' }, ['*.ts']),
      'shared/money.ts': 'export const zero = () => ({ cents: 0 })\nexport type Money = ReturnType<typeof zero>',
      'src/legacy.js': `
        /** @typedef {{ id: number, tags?: string[] }} Row */
        /** @param {Row} row */
        export const wrap = (row) => ({ row })`,
      'src/main.ts': `
        import type { Money } from '@shared/money'
        import { type Row, wrap } from './legacy'
        import { validateLocal, validateMoney, validateRead, validateRow, validateWrapped } from './validators'
        export type Wrapped = ReturnType<typeof wrap>
        const read = (data: unknown) => (validateMoney(data) ? { data } : null)
        export type Read = ReturnType<typeof read>
        export function handle(input: unknown, list: Money[]) {
          const totals = list.map(({ cents }) => ({ cents }))
          type Local = typeof totals
          return validateLocal(input) || validateRow(input)
        }`,
    })
    const guards = project.generate({ tsconfig: 'tsconfig.app.json' })
    const verdicts = (name: string, ...values: unknown[]) => values.map(guards[name])
    expect(verdicts('validateMoney', { cents: 1 }, {})).toEqual([true, false])
    expect(verdicts('validateRow', { id: 1 }, { id: 1, tags: [1] })).toEqual([true, false])
    expect(verdicts('validateWrapped', { row: { id: 1 } }, { row: {} })).toEqual([true, false])
    expect(verdicts('validateRead', { data: { cents: 1 } }, { data: 1 })).toEqual([true, false])
    expect(verdicts('validateLocal', [{ cents: 1 }], [{}])).toEqual([true, false])
  })
})

test.each<Version>(['5.9', '7.1'])('TypeScript %s reads UTF-16, a BOM and CRLF, with no tsconfig', (version) => {
  const source = (name: string) =>
    `\ufeff// ñ🍚\r\nconst make = () => ({\r\n  /** @minimum 1 */\r\n  id: 1 })\r\n/** @validate */\r\nexport type ${name} = ReturnType<typeof make>\r\n`
  const project = projectOn(version, { 'src/a.ts': source('A'), 'src/b.ts': Buffer.from(source('B'), 'utf16le') })
  project.remove('tsconfig.json')
  project.exits(0)
  const { validateA, validateB } = project.load(VALIDATORS)
  expect([validateA, validateB].flatMap((guard) => [guard({ id: 1 }), guard({ id: 0 })])).toEqual([
    true,
    false,
    true,
    false,
  ])
})

test('`add` does not undo an edit to the settings that was made while the compiler ran', () => {
  const project = projectOn(QUICKEST, {
    'src/made.ts': made('{ a: 1 }'),
    'bagsakan.toml': 'maxIssues = 5\n',
    'editing-node': `#!/bin/sh\necho 'maxDepth = 9' >> "$(dirname "$0")/bagsakan.toml"\nexec '${process.execPath}' "$@"\n`,
  })
  fs.chmodSync(project.path('editing-node'), 0o755)
  project.exits(1, ['add', 'Made'], [/bagsakan\.toml changed during the run/], { env: { BAGSAKAN_NODE: project.path('editing-node') } })
  expect(project.read('bagsakan.toml')).toBe('maxIssues = 5\nmaxDepth = 9\n')
})
