// Globals, ambient modules and augmentations.
import { expect, test } from 'vitest'
import { createProject, tsconfig, typesPackage } from '../support/index.ts'

test("module augmentation adds members to a package's interface and to a local one, from a file that nobody imports", () => {
  const project = createProject({
    ...typesPackage(
      'sessions',
      `
      export interface SessionData { expires: number }
      export interface Envelope { data: SessionData }`,
    ),
    'src/flags.ts': 'export interface Flags { beta: boolean }',
    'src/setup/augment.ts': `
      type UserId = string
      declare module 'sessions' {
        interface SessionData { user: UserId }
      }
      declare module '../flags' {
        interface Flags { dark: boolean }
      }
      export {}`,
    'src/api.ts': `
      import type { Envelope } from 'sessions'
      import type { Flags } from './flags'
      export const read = (input: unknown) => (validateEnvelope(input) || validateFlags(input)) && (input as Envelope | Flags)`,
  })
  const guards = project.generate()
  expect(guards.validateEnvelope({ data: { expires: 1, user: 'u' } })).toBe(true)
  expect(guards.validateEnvelope({ data: { expires: 1 } })).toBe(false)
  expect(guards.validateEnvelope({ data: { user: 'u' } })).toBe(false)
  expect(guards.validateFlags({ beta: true, dark: false })).toBe(true)
  expect(guards.validateFlags({ beta: true })).toBe(false)
  expect(guards.validateFlags({ dark: true })).toBe(false)
})

test("global types come from script declaration files and `declare global`, and merge; a module's private type is not global", () => {
  const project = createProject({
    'src/env.d.ts': `
      interface AppConfig { port: number }
      declare namespace Api {
        type Verb = 'get' | 'put'
      }`,
    'src/plugin.ts': `
      interface Sink { path: string }
      declare global {
        interface AppConfig { sink: Sink }
        type Endpoint = { verb: Api.Verb }
      }
      export {}`,
    'src/unrelated.ts': `
      interface AppConfig { decoy: true }
      export const local: AppConfig = { decoy: true }`,
    'src/api.ts': `
      import { validateAppConfig, validateEndpoint } from './validators'

      export const read = (input: any): AppConfig | Endpoint | undefined => (validateAppConfig(input) || validateEndpoint(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateAppConfig({ port: 1, sink: { path: '' } })).toBe(true)
  expect(guards.validateAppConfig({ port: 1 })).toBe(false)
  expect(guards.validateAppConfig({ sink: { path: '' } })).toBe(false)
  expect(guards.validateEndpoint({ verb: 'get' })).toBe(true)
  expect(guards.validateEndpoint({ verb: 'post' })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("`declare module` in a script declaration file supplies a module's types, ahead of anything installed under that name", () => {
  const project = createProject({
    'tsconfig.json': tsconfig({}, ['src', 'typings']),
    ...typesPackage('scanner', 'export interface Scan { decoy: true }'),
    'typings/modules.d.ts': `
      declare module 'scanner' {
        import type { Build } from 'virtual:build'
        interface Scan { code: string; build?: Build }
      }
      declare module 'virtual:build' {
        export interface Build { hash: string }
      }`,
    'src/api.ts': `
      import type { Scan } from 'scanner'
      import type { Build } from 'virtual:build'
      import { validateBuild, validateScan } from './validators'

      export const read = (input: any): Scan | Build | undefined => (validateScan(input) || validateBuild(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateScan({ code: '', build: { hash: '' } })).toBe(true)
  expect(guards.validateScan({ code: '', build: {} })).toBe(false)
  expect(guards.validateScan({ decoy: true })).toBe(false)
  expect(guards.validateBuild({ hash: '' })).toBe(true)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('triple-slash references bring in globals from files and packages that tsconfig.json does not list', () => {
  const project = createProject({
    'node_modules/@types/kiosk/package.json': '{ "name": "@types/kiosk", "version": "1.0.0" }',
    'node_modules/@types/kiosk/index.d.ts': `
      /// <reference path="parts/printer.d.ts" />
      interface KioskInfo { printer: KioskPrinter }`,
    'node_modules/@types/kiosk/parts/printer.d.ts': 'interface KioskPrinter { dpi: number }',
    'node_modules/@types/unlisted/package.json': '{ "name": "@types/unlisted", "version": "1.0.0" }',
    'node_modules/@types/unlisted/index.d.ts': 'interface KioskInfo { decoy: true }',
    'vendor/bridge.d.ts': 'interface BridgeCall { method: string }',
    'src/env.d.ts': '/// <reference types="kiosk" />',
    'src/api.ts': `
      /// <reference path="../vendor/bridge.d.ts" />
      export const read = (input: unknown) => validateKioskInfo(input) || validateBridgeCall(input)`,
  })
  const guards = project.generate()
  expect(guards.validateKioskInfo({ printer: { dpi: 300 } })).toBe(true)
  expect(guards.validateKioskInfo({ printer: {} })).toBe(false)
  expect(guards.validateBridgeCall({ method: 'm' })).toBe(true)
  expect(guards.validateBridgeCall({ method: 1 })).toBe(false)
})

test('a package that the program imports augments another package, and the globals', () => {
  const project = createProject({
    ...typesPackage('server', 'export interface Context { path: string }'),
    ...typesPackage(
      'server-auth',
      `
      import 'server'
      declare module 'server' { interface Context { user: Principal } }
      declare global { interface Principal { id: number } }`,
    ),
    ...typesPackage(
      'server-unused',
      `
      import 'server'
      declare module 'server' { interface Context { decoy: true } }`,
    ),
    'src/setup.ts': "import 'server-auth'",
    'src/api.ts': `
      import type { Context } from 'server'
      export const ok = (input: unknown) => validateContext(input) && (input as Context)`,
  })
  const { validateContext } = project.generate()
  expect(validateContext({ path: '/', user: { id: 1 } })).toBe(true)
  expect(validateContext({ path: '/', user: {} })).toBe(false)
  expect(validateContext({ path: '/' })).toBe(false)
})

test('globals come from every @types package, unless `types` lists some', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ types: undefined }),
    ...typesPackage('@types/camera', 'interface Device { lens: string }'),
    ...typesPackage('@types/radio', 'interface Device { band: string }'),
    'src/api.ts': 'export const ok = validateDevice(1)',
  })
  const devices = [{ lens: '', band: '' }, { lens: '' }, { band: '' }]
  expect(devices.map(project.generate().validateDevice)).toEqual([true, false, false])
  project.write('tsconfig.json', tsconfig({ types: ['camera'] }))
  expect(devices.map(project.generate().validateDevice)).toEqual([true, true, false])
})

test("Node's own declarations give `Buffer` and the types of its modules", () => {
  const project = createProject(
    {
      'tsconfig.json': tsconfig({ types: ['node'], lib: ['es2023'] }),
      'src/upload.ts': `
        import type { ParsedPath } from 'node:path'
        /** @validate */
        export interface Upload { body: Buffer; encoding: BufferEncoding; path: Pick<ParsedPath, 'ext'> }`,
    },
    { packages: ['@types/node'] },
  )
  const { validateUpload } = project.generate()
  const upload = { body: Buffer.from('a'), encoding: 'utf8', path: { ext: '.txt' } }
  expect(validateUpload(upload)).toBe(true)
  expect(validateUpload({ ...upload, body: new Uint8Array(1) })).toBe(false)
  expect(validateUpload({ ...upload, encoding: 'ebcdic' })).toBe(false)
  expect(validateUpload({ ...upload, path: {} })).toBe(false)
})

test.each([
  ['JSX text', 'export const hint = <p>Only image/* files</p>'],
  ['JSX text that only the parser can tell from a type', "export const hint = <b>(it's `image/*)</b>"],
  ['a regular expression after a block', 'export function hint() {}\n/[/*`]/.test("")'],
])('an augmentation counts behind %s that looks like the start of a comment', (_, before) => {
  const project = createProject({
    'tsconfig.json': tsconfig({ jsx: 'preserve' }),
    'src/upload.ts': "export interface Upload { name: string }\nexport { validateUpload } from './validators'",
    'src/page.tsx': `${before}\n  declare module './upload' { interface Upload { size: number } }\n/** The end. */`,
  })
  const { validateUpload } = project.generate()
  expect([{ name: 'a', size: 1 }, { name: 'a' }].map((it) => validateUpload?.(it))).toEqual([true, false])
})
