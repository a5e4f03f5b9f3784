// Where the sources are when no setting says, and the advice where there are none.
import { expect, test } from 'vitest'
import { createProject, type Files, names, tsconfig, VALIDATORS } from '../support/index.ts'

const marked = (name: string): string => `/** @validate */\nexport interface ${name} { id: string }`
const AT_ROOT = { output: 'validators.ts' }

test('without src, the sources are what the tsconfig includes, less what is generated or another package', () => {
  const project = createProject({
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': tsconfig({}, ['**/*.ts', '**/*.vue', '.next/types/**/*.ts']),
    'app/page.ts': marked('Page'),
    'app/Card.vue': "<script lang='ts'>import { validateCard } from '../validators'; type Card = 1</script>",
    'app/old.js': "import { validateOld } from '../validators'",
    '.next/types/routes.ts': marked('Route'),
    'tools/package.json': '{ "name": "tools" }',
    'tools/tool.ts': marked('Tool'),
    'src/notes.md': '',
  })
  const options = { ...AT_ROOT, tsconfig: 'tsconfig.app.json' }
  expect(names(project.generate(options))).toEqual(['validateCard', 'validatePage'])
  project.exits(0, ['init'])
  project.exits(0, ['--check'])
  project.write('bagsakan.toml', 'sourceFiles = "!**/*.vue"')
  expect(names(project.generate(options))).toEqual(['validatePage'])
})

test('a package without a tsconfig is read whole, and a Deno project imports with extensions', () => {
  const project = createProject({ 'deno.json': '{}', 'main.ts': marked('Main'), 'dist/main.ts': marked('Built') })
  for (const name of ['package.json', 'tsconfig.json']) project.remove(name)
  project.exits(0, [], [/Wrote validators\.ts: 1 function/])
  expect(project.read('validators.ts')).toContain("from './main.ts'")
})

test('a validator file that stands alone in src stays there', () => {
  const files = { 'bagsakan.toml': 'sourceFiles = "lib/*.ts"', 'lib/a.ts': marked('A') }
  createProject(files).exits(0, [], [/Wrote validators\.ts/])
  createProject({ ...files, [VALIDATORS]: '' }).exits(0, [], [/Wrote src\/validators\.ts/])
  createProject({ ...files, 'lib/b.ts': "export * from '../src/validators'" }).exits(0, [], [/Wrote src\/validators\.ts/])
})

test.each<[string, Files]>([
  ['a tsconfig that finds nothing', {}],
  ['a tsconfig that takes in everything', { 'tsconfig.json': '{}', 'vitest.config.ts': 'export default {}' }],
])("at a monorepo's root with %s, the advice is a command that works", (_, files) => {
  const project = createProject({
    'apps/docs/package.json': '{ "name": "docs" }',
    'packages/api/package.json': '{ "name": "api" }',
    'packages/api/src/user.ts': marked('User'),
    ...files,
  })
  const advice = [/apps\/docs, packages\/api/, /`bagsakan --config packages\/api`/]
  project.exits(2, [], advice)
  project.exits(0, ['--config', 'packages/api'], [/added validateUser/])
  project.exits(0, ['init'], advice)
  expect(project.exits(2, [], advice).output).not.toContain('init')
})

test.each(['sourceFiles = "src/**/*.ts"', ''])('settings whose paths start at the working folder are told so: %s', (text) => {
  const project = createProject({ 'config/bagsakan.toml': text, 'src/user.ts': marked('User') })
  project.exits(2, ['--config', 'config/bagsakan.toml'], [/matches from the working folder/, /with "\.\.\/"/])
})

test('files of another kind are a warning where a glob spells their extension', () => {
  const project = createProject({ 'src/a.ts': marked('A'), 'src/b.mdx': '', 'src/c.mdx': '', 'src/d.css': '' })
  project.write('bagsakan.toml', 'sourceFiles = ["src/**", "src/*.*"]')
  expect(project.diagnostics(0)).toEqual([])
  project.write('bagsakan.toml', 'sourceFiles = "src/*.{ts,mdx}"')
  expect(project.diagnostics(0)).toMatchObject([{ code: 'ignored-source', message: expect.stringContaining('src/b.mdx') }])
})

test('a command with `--from` needs no sources', () => {
  const project = createProject({ 'types/user.d.ts': 'export interface User { name: string }' })
  project.exits(2, ['schema', 'User'])
  project.exits(0, ['schema', 'User', '--from', 'types/user.d.ts'], [/"name"/])
})

test('what is taken from the validator file and can never be there is a warning', () => {
  const project = createProject({
    'src/types.ts': `
      export interface User { name: string }
      /** @see {isPet} ts-auto-guard:type-guard */
      export interface Pet { legs: number }`,
    'src/all.ts': "export * from './validators'\nexport const own = 1",
    'src/a.ts': "import { formatIssues, isPet, isUser, type User } from './validators'",
    'src/b.ts': "import * as all from './validators'\nall.hasUser(1)\nexport { userGuard } from './validators'",
    'src/c.ts': "import { isUser, own } from './all'",
    'src/d.ts': "import { validateUser } from '$lib/validators'",
  })
  const found = project.diagnostics(0).map(({ code, file, message }) => `${code} ${file} ${message.split('`')[1]}`)
  const expected = ['a.ts isUser', 'a.ts User', 'b.ts hasUser', 'b.ts userGuard', 'c.ts isUser', 'd.ts $lib/validators']
  expect(found).toEqual(expected.map((it) => `ignored-request src/${it}`))
  project.exits(0, [], [/validatorPattern = "is%\(type\)"/])
})

test('`--add-imports` spells the import as the file spells its others', () => {
  const paths = { '@/*': ['./src/*'], '@ui/*': ['./src/ui/*'] }
  const cases = {
    'src/a/alias.ts': ["import '@/types'\nimport './near'", '@/validators'],
    'src/a/other-alias.ts': ["import '@ui/button'", '@/validators'],
    'src/a/style.ts': ["import '@/look.css'", '@/validators'],
    'src/a/extension.ts': ["import '@/types.js'", '@/validators.js'],
    'src/a/subpath.ts': ["import '#app/types'", '#app/validators'],
    'src/a/climbing.ts': ["import '../types'\nimport '../ui/button'\nimport '@/types'", '../validators'],
    'src/a/bare.ts': ["import '../types'", '../validators'],
    'src/a/whole.ts': ["import '../types.ts'", '../validators.ts'],
    'src/a/none.ts': ['', '@/validators'],
    'src/beside.ts': ["import './types'\nimport '@/types'", './validators'],
  }
  const project = createProject({
    'package.json': JSON.stringify({ type: 'module', imports: { '#app/*': './src/*.ts' } }),
    'tsconfig.json': tsconfig({ paths, allowImportingTsExtensions: true }),
    'src/types.ts': "export interface User { name: string }\nexport { validateUser } from '@/validators'",
    'src/ui/button.ts': 'export {}',
    'src/a/near.ts': 'export {}',
    ...Object.fromEntries(Object.entries(cases).map(([name, [imports]]) => [name, `${imports}\nvalidateUser(1)`])),
  })
  project.exits(0, ['--add-imports'])
  for (const [name, [, specifier]] of Object.entries(cases)) {
    expect(project.read(name), name).toContain(`import { validateUser } from '${specifier}'`)
  }
  expect(project.read(VALIDATORS)).toContain("from './types.ts'")
})

test('`init` lists the validator file for Prettier wherever that runs, and once', () => {
  const project = createProject({
    'package.json': '{ "workspaces": ["apps/*"], "devDependencies": { "prettier": "3" } }',
    'apps/[web]/package.json': '{ "name": "web" }',
    'apps/[web]/.prettierignore': Buffer.from('dist\r\nbuild'),
    'apps/[web]/src/a.ts': marked('A'),
  })
  for (let turn = 0; turn < 2; turn++) {
    project.remove('apps/[web]/bagsakan.toml')
    project.exits(0, ['init'], [], { cwd: 'apps/[web]' })
    expect(project.read('.prettierignore')).toBe('/apps/\\[web\\]/src/validators.ts\n')
    expect(project.read('apps/[web]/.prettierignore')).toBe('dist\r\nbuild\r\n/src/validators.ts\r\n')
  }
  const plain = createProject({ 'src/a.ts': marked('A') })
  plain.exits(0, ['init'])
  expect(plain.exists('.prettierignore')).toBe(false)
})
