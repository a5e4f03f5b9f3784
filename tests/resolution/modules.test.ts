// Imports and exports between the project's own modules.
import { expect, test } from 'vitest'
import { createProject, names, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'

test('a default export goes by the name that the importer gives it', () => {
  const project = createProject({
    'src/settings.ts': `
      export default interface Stored { theme: string }
      export interface Settings { decoy: true }`,
    'src/quota.ts': `
      type Quota = { bytes: number }
      export type { Quota as default }`,
    'src/locale.ts': `
      interface Locale { tag: string }
      export default Locale`,
    'src/index.ts': "export type { default as Language } from './locale'",
    'src/api.ts': `
      import type { Language } from './index'
      import type { default as Allowance } from './quota'
      import type Settings from './settings'
      import { validateAllowance, validateLanguage, validateSettings } from './validators'

      export const read = (input: any): Settings | Allowance | Language | undefined =>
        validateSettings(input) || validateAllowance(input) || validateLanguage(input) ? input : undefined`,
  })
  const guards = project.generate()
  expect(guards.validateSettings({ theme: 'dark' })).toBe(true)
  expect(guards.validateSettings({ decoy: true })).toBe(false)
  expect(guards.validateAllowance({ bytes: 1 })).toBe(true)
  expect(guards.validateAllowance({ tag: 'en' })).toBe(false)
  expect(guards.validateLanguage({ tag: 'en' })).toBe(true)
  expect(guards.validateLanguage({ bytes: 1 })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('a named import may be a property of the value in `export =`', () => {
  const project = createProject({
    ...typesPackage(
      'paint',
      `
      declare const paint: { Colour: 'red' | 'blue'; limits: { width: 80 } }
      export = paint`,
    ),
    'src/api.ts': `
      import { Colour, limits as most, missing } from 'paint'
      /** @validate */
      export interface Pen { colour: typeof Colour; width: typeof most.width }
      export type Ghost = typeof missing`,
  })
  const { validatePen } = project.generate()
  expect(validatePen({ colour: 'red', width: 80 })).toBe(true)
  expect(validatePen({ colour: 'green', width: 80 })).toBe(false)
  expect(validatePen({ colour: 'red', width: 81 })).toBe(false)
  project.write('bagsakan.toml', 'include = ["validateGhost"]')
  project.exits(1, [], [/no property `missing`/])
})

test('a CommonJS package with `export =` and a merged namespace is reached by `import = require`, a default import or a named import', () => {
  const project = createProject({
    'package.json': '{ "name": "app" }',
    'tsconfig.json': tsconfig({ module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true }),
    'node_modules/mailer/package.json': '{ "name": "mailer", "version": "1.0.0", "main": "lib/mailer.js" }',
    'node_modules/mailer/lib/mailer.d.ts': `
      declare function mailer(options: mailer.Options): void
      declare namespace mailer {
        interface Options { host: string; auth?: Auth }
        interface Auth { user: string }
        namespace queue {
          interface Options { retries: number }
        }
      }
      export = mailer`,
    'src/api.ts': `
      import required = require('mailer')
      import mailer from 'mailer'
      import type { Options } from 'mailer'
      import Auth = required.Auth

      export interface Setup { smtp: required.Options; queue: mailer.queue.Options }
      export const read = (input: unknown) =>
        (validateSetup(input) || validateOptions(input) || validateAuth(input)) && (input as Setup | Options | Auth)`,
  })
  const guards = project.generate()
  expect(guards.validateOptions({ host: 'h', auth: { user: 'u' } })).toBe(true)
  expect(guards.validateOptions({ retries: 1 })).toBe(false)
  expect(guards.validateAuth({ user: 'u' })).toBe(true)
  expect(guards.validateAuth({ host: 'h' })).toBe(false)
  expect(guards.validateSetup({ smtp: { host: 'h' }, queue: { retries: 1 } })).toBe(true)
  expect(guards.validateSetup({ smtp: { host: 'h' }, queue: { host: 'h' } })).toBe(false)
})

test('a specifier finds .ts before .d.ts and .js, a file before a folder, and may have dots in its name', () => {
  const project = createProject({
    'src/lib/shape.ts': "export interface Shape { from: 'ts' }",
    'src/lib/shape.d.ts': "export interface Shape { from: 'declaration' }",
    'src/lib/shape.js': 'export {}',
    'src/lib/shape/index.ts': "export interface Shape { from: 'folder' }",
    'src/lib/color.ts': "export interface Color { from: 'file' }",
    'src/lib/color/index.ts': "export interface Color { from: 'folder' }",
    'src/lib/user.ts': "export interface Member { from: 'plain' }",
    'src/lib/user.model.ts': "export interface Member { from: 'dotted' }",
    'src/api.ts': `
      import type { Color } from './lib/color/'
      import type { Shape } from './lib/shape.js'
      import type { Member } from './lib/user.model'
      import { validateColor, validateMember, validateShape } from './validators'

      export const read = (input: any): Shape | Color | Member | undefined =>
        validateShape(input) || validateColor(input) || validateMember(input) ? input : undefined`,
  })
  const guards = project.generate()
  expect(guards.validateShape({ from: 'ts' })).toBe(true)
  expect(guards.validateShape({ from: 'declaration' })).toBe(false)
  expect(guards.validateShape({ from: 'folder' })).toBe(false)
  expect(guards.validateColor({ from: 'folder' })).toBe(true)
  expect(guards.validateColor({ from: 'file' })).toBe(false)
  expect(guards.validateMember({ from: 'dotted' })).toBe(true)
  expect(guards.validateMember({ from: 'plain' })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("an `import('...')` type is resolved from the file that holds it, also when the alias is private and the output is elsewhere", () => {
  const project = createProject({
    ...typesPackage('units', "export type Weight = { amount: number; unit: import('./names').Unit }"),
    'node_modules/units/names.d.ts': "export type Unit = 'g' | 'kg'",
    'src/parts.ts': 'export interface Box<T> { decoy: T }',
    'src/store/parts.ts': `
      export interface Box<T> { content: T }
      export default interface Label { text: string }`,
    'src/store/api.ts': `
      import { validateCrate } from '../validators'

      type Crate = { box: import('./parts').Box<import('units').Weight>; label: import('./parts').default }
      export const read = (input: any): Crate['box'] | undefined => (validateCrate(input) ? input.box : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateCrate({ box: { content: { amount: 1, unit: 'g' } }, label: { text: '' } })).toBe(true)
  expect(guards.validateCrate({ box: { content: { amount: 1, unit: 'lb' } }, label: { text: '' } })).toBe(false)
  expect(guards.validateCrate({ box: { decoy: { amount: 1, unit: 'g' } }, label: { text: '' } })).toBe(false)
  expect(guards.validateCrate({ box: { content: { amount: 1, unit: 'g' } }, label: {} })).toBe(false)
  expect(project.typeErrors('src/store/api.ts')).toEqual([])
})

test('under nodenext, .js, .mjs and .cjs specifiers find their own kinds of file, and the output uses such extensions unasked', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: undefined }),
    'src/model/index.ts': `
      export interface Plain { from: 'ts' }
      export interface Modern { from: 'ts' }
      export interface Classic { from: 'ts' }`,
    'src/model/index.d.mts': "export interface Modern { from: 'mts' }",
    'src/model/index.cts': "export interface Classic { from: 'cts' }",
    'src/api.ts': `
      import type { Classic } from './model/index.cjs'
      import type { Plain } from './model/index.js'
      import type { Modern } from './model/index.mjs'
      import { validateClassic, validateModern, validatePlain } from './validators.js'

      export const read = (input: any): Plain | Modern | Classic | undefined =>
        validatePlain(input) || validateModern(input) || validateClassic(input) ? input : undefined`,
  })
  const guards = project.generate()
  expect(guards.validatePlain({ from: 'ts' })).toBe(true)
  expect(guards.validateModern({ from: 'mts' })).toBe(true)
  expect(guards.validateModern({ from: 'ts' })).toBe(false)
  expect(guards.validateClassic({ from: 'cts' })).toBe(true)
  expect(guards.validateClassic({ from: 'ts' })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('types are followed through `export * as`, an exported namespace import, and re-exports that swap names', () => {
  const project = createProject({
    'src/wire/one.ts': `
      export interface Frame { one: string }
      export interface Left { side: 'left' }
      export interface Right { side: 'right' }`,
    'src/wire/two.ts': 'export interface Frame { two: number }',
    'src/wire/index.ts': `
      import * as two from './two'
      export * as one from './one'
      export { two }
      export type { Left as Right, Right as Left } from './one'`,
    'src/api.ts': `
      import type * as wire from './wire'
      import type { Left, two as latest } from './wire'
      import { validateLeft, validateUpgrade } from './validators'

      export interface Upgrade { from: wire.one.Frame; to: latest.Frame }
      export const left = (input: any): Left | undefined => (validateLeft(input) ? input : undefined)
      export const upgrade = (input: any): Upgrade | undefined => (validateUpgrade(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateUpgrade({ from: { one: '' }, to: { two: 2 } })).toBe(true)
  expect(guards.validateUpgrade({ from: { two: 2 }, to: { two: 2 } })).toBe(false)
  expect(guards.validateUpgrade({ from: { one: '' }, to: { one: '' } })).toBe(false)
  expect(guards.validateLeft({ side: 'right' })).toBe(true)
  expect(guards.validateLeft({ side: 'left' })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("barrels may `export *` each other in a circle; a barrel's own export hides one that comes through a star", () => {
  const project = createProject({
    'src/model/index.ts': `
      export * from './people'
      export type * from './teams'
      export interface Role { level: number }`,
    'src/model/people.ts': `
      import type { Role, Team } from '.'
      export * from './teams'
      export interface Person { role: Role; team?: Team }`,
    'src/model/teams.ts': `
      import type { Person } from './index'
      export * from './people'
      export * from './old'
      export interface Team { members: Person[] }`,
    'src/model/old.ts': "export type Role = 'decoy'",
    'src/api.ts': `
      import type { Role, Team } from './model'
      export const read = (input: unknown) => (validateTeam(input) || validateRole(input)) && (input as Team | Role)`,
  })
  const guards = project.generate()
  expect(guards.validateTeam({ members: [{ role: { level: 1 }, team: { members: [] } }] })).toBe(true)
  expect(guards.validateTeam({ members: [{ role: 'decoy' }] })).toBe(false)
  expect(guards.validateRole({ level: 1 })).toBe(true)
  expect(guards.validateRole('decoy')).toBe(false)
  project.write('src/lost.ts', 'export const ok = validateNowhere(1)\n')
  project.exits(1, [], [/Nowhere/])
})

test('an import that cannot be resolved matters only once a requested type needs it', () => {
  const project = createProject({
    'src/model.ts': `
      import './theme.css'
      import logo from './logo.svg?url'
      import type { Socket } from 'not-installed'

      export interface Profile { name: string }
      export interface Connection { socket: Socket }
      export const icon = logo`,
    'src/theme.css': 'body { margin: 0 }',
    'src/api.ts': `
      import type { Profile } from './model'
      export const read = (input: unknown) => validateProfile(input) && (input as Profile)`,
  })
  const guards = project.generate()
  expect(guards.validateProfile({ name: '' })).toBe(true)
  expect(guards.validateProfile({})).toBe(false)
  const before = project.read(VALIDATORS)

  project.write('src/more.ts', 'export const ok = validateConnection(1)\n')
  project.exits(1, [], [/not-installed/, /model\.ts/])

  // A failed import is not papered over with another type of that name.
  project.write('src/other.ts', 'export interface Session { decoy: true }\n')
  project.write('src/more.ts', "import type { Session } from './moved-away'\nexport const ok = validateSession(1)\n")
  project.exits(1, [], [/moved-away/, /more\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)
})

test("the output may go to a folder that does not exist yet; useJsExtensions applies to relative imports only. Another validators.ts is the user's own", () => {
  const project = createProject({
    'bagsakan.toml': `
      validatorFile = "generated/guards/validators.ts"
      useJsExtensions = true`,
    'node_modules/colors/package.json': `
      { "name": "colors", "version": "1.0.0", "exports": { "./rgb": { "types": "./rgb.d.ts" } } }`,
    'node_modules/colors/rgb.d.ts': 'export type Rgb = [number, number, number]',
    'src/model/index.ts': 'export interface Brush { width: number }',
    'src/validators.ts': "export const validateNickname = (text: string) => text !== ''",
    'src/api.ts': `
      import type { Rgb } from 'colors/rgb'
      import { validateBrush, validateRgb } from '../generated/guards/validators'
      import type { Brush } from './model'
      import { validateNickname } from './validators'

      export const read = (input: any): Brush | Rgb | boolean => (validateBrush(input) || validateRgb(input) ? input : validateNickname(''))`,
  })
  const own = project.read(VALIDATORS)
  const output = 'generated/guards/validators.ts'
  const guards = project.generate({ output })
  expect(names(guards)).toEqual(['validateBrush', 'validateRgb'])
  expect(guards.validateBrush({ width: 1 })).toBe(true)
  expect(guards.validateRgb([1, 2, 3])).toBe(true)
  expect(guards.validateRgb([1, 2])).toBe(false)
  expect(project.read(output)).toMatch(/['"]\.\.\/\.\.\/src\/model\/index\.js['"]/)
  expect(project.read(VALIDATORS)).toBe(own)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})
