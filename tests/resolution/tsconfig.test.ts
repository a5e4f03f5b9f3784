// The compiler options that bear on resolution and on verdicts.
import { expect, test } from 'vitest'
import { createProject, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'

test('exactOptionalPropertyTypes is read from the tsconfig in force, which the `tsconfig` key may name', () => {
  const project = createProject({
    'config/exact.json': `
      { "extends": "../tsconfig.json", "compilerOptions": { "exactOptionalPropertyTypes": true } }`,
    'src/api.ts': `
      export interface Patch { a?: string; b?: string | undefined }
      export const read = (input: unknown) => validatePatch(input)`,
  })
  let guards = project.generate()
  expect(guards.validatePatch({ a: undefined })).toBe(true)

  project.write('bagsakan.toml', 'tsconfig = "config/exact.json"\n')
  guards = project.generate({ tsconfig: 'config/exact.json' })
  expect(guards.validatePatch({})).toBe(true)
  expect(guards.validatePatch({ a: '', b: undefined })).toBe(true)
  expect(guards.validatePatch({ a: undefined })).toBe(false)
})

test('`extends` takes a list in which the later wins, packages and names without .json; comments and trailing commas are allowed', () => {
  const project = createProject({
    'tsconfig.json': `
      {
        // The order matters.
        "$schema": "./schemas//tsconfig.json",
        "extends": ["@house/tsconfig/node", "./config/old.json", "./config/tsconfig.paths",],
        /* Only sources. */
        "include": ["src/**/*",],
      }`,
    'node_modules/@house/tsconfig/package.json': `
      { "name": "@house/tsconfig", "version": "1.0.0", "exports": { "./node": "./presets/node.json" } }`,
    'node_modules/@house/tsconfig/presets/node.json': `
      {
        "compilerOptions": {
          "strict": true,
          "target": "es2022",
          "module": "node16",
          "moduleResolution": "node16",
          "skipLibCheck": true,
          "noEmit": true,
          "types": []
        }
      }`,
    'config/old.json': '{ "compilerOptions": { "paths": { "~/*": ["../src/old/*"] } } }',
    'config/tsconfig.paths.json': `
      { "compilerOptions": { "paths": { "~/*": ["../src/new/*"], }, }, } // relative to this file`,
    'src/old/plan.ts': 'export interface Plan { decoy: true }',
    'src/new/plan.ts': 'export interface Plan { seats: number }',
    'src/new/addon.ts': 'export interface Addon { price: number }',
    'src/api.ts': `
      import type { Plan } from '~/plan.js'
      export const read = (input: unknown) => (validatePlan(input) || validateAddon(input)) && (input as Plan)`,
  })
  const guards = project.generate()
  expect(guards.validatePlan({ seats: 1 })).toBe(true)
  expect(guards.validatePlan({ decoy: true })).toBe(false)
  expect(guards.validateAddon({ price: 1 })).toBe(true)
})

test('`paths` picks the longest prefix and its first existing target, and comes before baseUrl and node_modules; it leads to the validator file too', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({
      baseUrl: 'src',
      paths: { '@/*': ['./*'], '@/api/*': ['missing/*', 'contracts/*'], tokens: ['design/tokens.ts'] },
    }),
    ...typesPackage('tokens', 'export interface Token { decoy: true }'),
    'src/design/tokens.ts': 'export interface Token { hex: string }',
    'src/api/reply.ts': 'export interface Reply { decoy: true }',
    'src/contracts/reply.ts': `
      import type { Stamp } from 'util/stamp'
      export interface Reply { at: Stamp }`,
    'src/util/stamp.ts': 'export type Stamp = number',
    'src/main.ts': `
      import type { Reply } from '@/api/reply'
      import { validateReply, validateToken } from '@/validators'
      import type { Token } from 'tokens'

      export const read = (input: any): Reply | Token | undefined => (validateReply(input) || validateToken(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateReply({ at: 1 })).toBe(true)
  expect(guards.validateReply({ at: '1' })).toBe(false)
  expect(guards.validateReply({ decoy: true })).toBe(false)
  expect(guards.validateToken({ hex: '#fff' })).toBe(true)
  expect(guards.validateToken({ decoy: true })).toBe(false)
  expect(project.typeErrors('src/main.ts')).toEqual([])
})

test('a root tsconfig.json that only lists references: the options come from the referenced project that includes the file', () => {
  const project = createProject({
    'tsconfig.json': `
      { "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }`,
    'tsconfig.node.json': tsconfig({ paths: { '@/*': ['./tooling/*'] } }, ['tooling']),
    'tsconfig.app.json': tsconfig({
      allowImportingTsExtensions: true,
      verbatimModuleSyntax: true,
      moduleDetection: 'force',
      paths: { '@/*': ['./src/*'] },
    }),
    'tooling/todo.ts': 'export interface Todo { decoy: true }',
    'src/todo.ts': `
      import type { Due } from './due.ts'
      export interface Todo { title: string; due: Due }`,
    'src/due.ts': 'export type Due = number | null',
    'src/main.ts': `
      import type { Todo } from '@/todo'
      import { validateTodo } from '@/validators.ts'

      export const read = (input: any): Todo | undefined => (validateTodo(input) ? input : undefined)`,
  })
  const guards = project.generate({ tsconfig: 'tsconfig.app.json' })
  expect(guards.validateTodo({ title: '', due: null })).toBe(true)
  expect(guards.validateTodo({ title: '', due: '' })).toBe(false)
  expect(guards.validateTodo({ decoy: true })).toBe(false)
  expect(project.typeErrors('src/main.ts', { tsconfig: 'tsconfig.app.json' })).toEqual([])
})

test('the output compiles and loads under verbatimModuleSyntax, and does not run a module from which it needs only types', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ verbatimModuleSyntax: true }),
    'src/level.ts': "export enum Level { Low = 'low', High = 'high' }",
    'src/alarm.ts': `
      import type { Level } from './level'
      export interface Alarm { level: Level }
      throw new Error('alarm.ts must not be run')`,
    'src/api.ts': `
      import { type Alarm } from './alarm'
      import { Level } from './level'
      import { validateAlarm, validateLevel } from './validators'

      export const alarm = (input: any): Alarm | undefined => (validateAlarm(input) ? input : undefined)
      export const level = (input: any): Level => (validateLevel(input) ? input : Level.Low)`,
  })
  const guards = project.generate()
  expect(guards.validateAlarm({ level: 'low' })).toBe(true)
  expect(guards.validateAlarm({ level: 'Low' })).toBe(false)
  expect(guards.validateLevel('high')).toBe(true)
  expect(guards.validateLevel('none')).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('`rootDirs` merges folders for relative imports', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ rootDirs: ['src', 'generated/types'] }, ['src', 'generated']),
    'generated/types/routes/params.ts': 'export interface Params { id: string }',
    'src/routes/page.ts': `
      import type { Params } from './params'
      export const ok = (input: unknown) => validateParams(input) && (input as Params)`,
  })
  expect([{ id: '' }, { id: 1 }].map(project.generate().validateParams)).toEqual([true, false])
})

test('verdicts are those of the strict compiler, even in a project that is not strict', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ strict: false }),
    'src/user.ts': '/** @validate */\nexport interface User { name: string }',
  })
  const { validateUser } = project.generate({ flags: {} })
  expect([{ name: '' }, { name: null }, null].map(validateUser)).toEqual([true, false, false])
})

test.each([
  ['is not JSON', '{ "compilerOptions": { "strict" true } }'],
  ['extends a missing file', '{ "extends": "./absent.json" }'],
  ['extends itself', '{ "extends": "./tsconfig.json" }'],
])('a tsconfig.json that %s is a configuration error', (_, text) => {
  const project = createProject({
    'tsconfig.json': text,
    'src/user.ts': '/** @validate */\nexport interface User { name: string }',
  })
  project.exits(2, [], [/tsconfig\.json/])
  expect(project.exists(VALIDATORS)).toBe(false)
})

test.each([
  ['module', ' nodenext'],
  ['moduleResolution', 'bundeler'],
])('a misspelt `%s` is refused, not taken for the default', (key, value) => {
  const project = createProject({
    'tsconfig.json': `{ "compilerOptions": {\n"${key}": "${value}" } }`,
    'src/api.ts': 'export {}',
  })
  expect(project.diagnostics(2)).toMatchObject([{ code: 'invalid-tsconfig', file: 'tsconfig.json', line: 2 }])
})

function referencing(entries: object, specifier: string, options: object = {}) {
  const config = JSON.parse(tsconfig({ paths: { mapped: ['./shared/dist/user'] }, ...options }))
  return createProject({
    'tsconfig.json': JSON.stringify({ ...config, references: [{ path: './shared' }] }),
    'shared/tsconfig.json': '{ "compilerOptions": { "composite": true, "rootDir": "src", "outDir": "dist" } }',
    'shared/package.json': JSON.stringify({ name: 'shared', ...entries }),
    'shared/src/user.ts': 'export interface User { fresh: string }',
    'node_modules/shared': { linkTo: '../shared' },
    'src/api.ts': `import type { User } from '${specifier}'\nexport const ok = validateUser(1)`,
  })
}

test.each([
  ['shared', { exports: { types: './dist/user.d.ts', default: './dist/user.js' } }],
  ['shared', { main: 'dist/user.js' }],
  ['shared', { types: 'dist/user' }],
  ['shared/user', { exports: { './*': './dist/*.js' } }],
  ['../shared/dist/user.js', {}],
  ['mapped', {}],
])('`%s` with %j leads to the sources of a referenced project, built or not', (specifier, entries) => {
  const project = referencing(entries, specifier)
  project.exits(0)
  project.write('shared/dist/user.d.ts', 'export interface User { stale: string }')
  project.exits(0, ['--check'])
  expect([{ fresh: '' }, { stale: '' }].map(project.load('src/validators.ts').validateUser)).toEqual([true, false])
})

test('`disableSourceOfProjectReferenceRedirect` has the built declarations read instead', () => {
  const project = referencing({ main: 'dist/user.js' }, 'shared', { disableSourceOfProjectReferenceRedirect: true })
  project.write('shared/dist/user.d.ts', 'export interface User { built: string }')
  expect(project.generate().validateUser({ built: '' })).toBe(true)
})

test('where Node may run the sources, imports keep their .ts, unless `useJsExtensions` is set', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: 'nodenext', rewriteRelativeImportExtensions: true }),
    'src/box.ts': '/** @validate */\nexport class Box { #size = 1 }',
    'src/lid.d.ts': '/** @validate */\nexport interface Lid { size: number }',
  })
  project.generate()
  expect(project.read('src/validators.ts').match(/'\.\/.*'/g)?.toSorted()).toEqual(["'./box.ts'", "'./lid.js'"])
  project.write('bagsakan.toml', 'useJsExtensions = true')
  project.generate()
  expect(project.read('src/validators.ts')).toContain("'./box.js'")
})
