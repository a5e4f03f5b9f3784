// Types that come from packages.
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { createProject, names, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'

/** An import that reaches into a package's files rather than going by its name. */
const PRIVATE_SPECIFIER = /(from |import\()['"][^'"]*(node_modules|\.pnpm|@types\/)/

test('a package without declarations gets them from @types, a scoped one from @types/scope__name; its own declarations come first', () => {
  const project = createProject({
    'node_modules/plain/package.json': '{ "name": "plain", "version": "1.0.0", "main": "index.js" }',
    'node_modules/plain/index.js': 'module.exports = {}',
    'node_modules/@types/plain/package.json': '{ "name": "@types/plain", "version": "1.0.0" }',
    'node_modules/@types/plain/index.d.ts': 'export interface Plain { size: number }',
    ...typesPackage('@types/maps__tiles', 'export {}'),
    'node_modules/@types/maps__tiles/vector.d.ts': 'export interface Tile { zoom: number }',
    ...typesPackage('typed', 'export interface Typed { own: true }'),
    'node_modules/@types/typed/package.json': '{ "name": "@types/typed", "version": "1.0.0" }',
    'node_modules/@types/typed/index.d.ts': 'export interface Typed { decoy: true }',
    'src/api.ts': `
      import type { Tile } from '@maps/tiles/vector'
      import type { Plain } from 'plain'
      import type { Typed } from 'typed'

      export const read = (input: unknown) => (validatePlain(input) || validateTile(input) || validateTyped(input)) && (input as Plain | Tile | Typed)`,
  })
  const guards = project.generate()
  expect(guards.validatePlain({ size: 1 })).toBe(true)
  expect(guards.validatePlain({ size: '1' })).toBe(false)
  expect(guards.validateTile({ zoom: 1 })).toBe(true)
  expect(guards.validateTile({})).toBe(false)
  expect(guards.validateTyped({ own: true })).toBe(true)
  expect(guards.validateTyped({ decoy: true })).toBe(false)
  expect(project.read(VALIDATORS)).not.toMatch(PRIVATE_SPECIFIER)
})

test("`conditions` selects among a package's exports", () => {
  const project = createProject({
    'bagsakan.toml': 'conditions = ["dev"]',
    'tsconfig.json': tsconfig({ customConditions: ['dev'] }),
    'node_modules/protocol/package.json': `
      {
        "name": "protocol",
        "version": "1.0.0",
        "type": "module",
        "exports": { ".": { "staging": "./src/staging.ts", "dev": "./src/index.ts", "types": "./dist/index.d.ts" } }
      }`,
    'node_modules/protocol/src/staging.ts': "export interface Ping { from: 'staging' }",
    'node_modules/protocol/src/index.ts': "export interface Ping { from: 'source' }",
    'node_modules/protocol/dist/index.d.ts': "export interface Ping { from: 'build' }",
    'src/api.ts': `
      import type { Ping } from 'protocol'
      export const read = (input: unknown) => validatePing(input) && (input as Ping)`,
  })
  let guards = project.generate()
  expect(guards.validatePing({ from: 'source' })).toBe(true)
  expect(guards.validatePing({ from: 'build' })).toBe(false)
  expect(guards.validatePing({ from: 'staging' })).toBe(false)

  project.remove('bagsakan.toml')
  project.write('tsconfig.json', tsconfig())
  guards = project.generate()
  expect(guards.validatePing({ from: 'build' })).toBe(true)
  expect(guards.validatePing({ from: 'source' })).toBe(false)
})

test('excludePackages settles which of two packages supplies a type that the requesting file does not import', () => {
  const project = createProject({
    ...typesPackage(
      'crm',
      `
      export interface Contact { email: string }
      export declare const version: string`,
    ),
    ...typesPackage(
      'crm-old',
      `
      export interface Contact { fax: string }
      export declare const version: string`,
    ),
    'src/versions.ts': `
      import { version } from 'crm'
      import { version as old } from 'crm-old'
      export const versions = [version, old]`,
    'src/api.ts': 'export const read = (input: unknown) => validateContact(input)',
  })
  project.exits(1, [], [/Contact/, /crm-old/, /crm(?!-old)/])

  project.write('bagsakan.toml', 'excludePackages = ["crm-old"]\n')
  let guards = project.generate()
  expect(guards.validateContact({ email: '' })).toBe(true)
  expect(guards.validateContact({ fax: '' })).toBe(false)

  project.write('bagsakan.toml', 'excludePackages = ["crm"]\n')
  guards = project.generate()
  expect(guards.validateContact({ fax: '' })).toBe(true)
  expect(guards.validateContact({ email: '' })).toBe(false)
})

test("the setting `unchecked` gets past a package's type, and leaves alone its namesakes and what stands around it", () => {
  const project = createProject({
    ...typesPackage(
      'billing',
      `
      declare class Digits { private value }
      export type Amount = Digits & { currency: string }
      export interface Price { id: string; amount: Amount }
      export {}`,
    ),
    ...typesPackage('@types/acme__stock', 'export declare namespace Stock { interface Amount { units: number } }'),
    'src/api.ts': `
      import type { Price } from 'billing'
      import type { Stock } from '@acme/stock'
      type Amount = number
      /** @validate */
      export interface Line { price: Price; left: Stock.Amount; ordered: Amount }`,
  })
  project.exits(1, [], [/Digits/, /unchecked = \{ "billing" = /])

  const line = { price: { id: 'a', amount: '1.50' }, left: { units: 1 }, ordered: 2 }
  project.write('bagsakan.toml', 'unchecked = { billing = ["Amount"] }\n')
  const { validateLine } = project.generate()
  expect(validateLine(line)).toBe(true)
  for (const wrong of [{ price: { id: 1, amount: '1.50' } }, { left: {} }, { ordered: '2' }]) {
    expect(validateLine({ ...line, ...wrong })).toBe(false)
  }

  project.write('bagsakan.toml', '[unchecked]\nbilling = ["Amount"]\n"@acme/stock" = ["Amount"]\n')
  expect(project.generate().validateLine({ ...line, left: {} })).toBe(true)
})

test("`exports` overrides `types`; its conditions are tried in the package's order, and a JavaScript target stands for the declarations beside it", () => {
  const project = createProject({
    'node_modules/dual/package.json': `
      {
        "name": "dual",
        "version": "1.0.0",
        "types": "./legacy.d.ts",
        "exports": {
          ".": {
            "browser": { "types": "./browser.d.ts" },
            "require": { "types": "./index.d.cts", "default": "./index.cjs" },
            "import": { "types": "./index.d.mts", "default": "./index.mjs" }
          },
          "./extra": { "import": "./extra.mjs", "types": "./legacy.d.ts" }
        }
      }`,
    'node_modules/dual/legacy.d.ts': `
      export interface Client { from: 'legacy' }
      export interface Extra { from: 'legacy' }`,
    'node_modules/dual/browser.d.ts': "export interface Client { from: 'browser' }",
    'node_modules/dual/index.d.cts': "export interface Client { from: 'require' }",
    'node_modules/dual/index.d.mts': "export interface Client { from: 'import' }",
    'node_modules/dual/extra.mjs': 'export {}',
    'node_modules/dual/extra.d.mts': "export interface Extra { from: 'sibling' }",
    'src/api.ts': `
      import type { Client } from 'dual'
      import type { Extra } from 'dual/extra'
      import { validateClient, validateExtra } from './validators'

      export const read = (input: any): Client | Extra | undefined => (validateClient(input) || validateExtra(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateClient({ from: 'import' })).toBe(true)
  for (const from of ['legacy', 'browser', 'require']) expect(guards.validateClient({ from })).toBe(false)
  expect(guards.validateExtra({ from: 'sibling' })).toBe(true)
  expect(guards.validateExtra({ from: 'legacy' })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("with followExternalImports off, local types work (through an alias too), and one that needs a package's type is an error", () => {
  const project = createProject({
    'bagsakan.toml': 'followExternalImports = false',
    'tsconfig.json': tsconfig({ paths: { '@app/*': ['./src/*'] } }),
    ...typesPackage('blobs', 'export interface Handle { key: string }'),
    'src/model.ts': `
      import type { Handle } from 'blobs'
      export interface Caption { text: string }
      export interface Upload { handle: Handle }`,
    'src/api.ts': `
      import type { Caption } from '@app/model'
      export const read = (input: unknown) => validateCaption(input) && (input as Caption)`,
  })
  const guards = project.generate()
  expect(guards.validateCaption({ text: '' })).toBe(true)
  expect(guards.validateCaption({})).toBe(false)
  const before = project.read(VALIDATORS)

  project.write('src/more.ts', 'export const ok = validateUpload(1)\n')
  project.exits(1, [], [/Handle|blobs/])
  project.write('src/more.ts', "import type { Handle } from 'blobs'\nexport const ok = validateHandle(1)\n")
  project.exits(1, [], [/Handle|blobs/])
  expect(project.read(VALIDATORS)).toBe(before)
})

test("in pnpm's layout a package's imports are resolved from its real folder, so two versions of a dependency stay apart", () => {
  const project = createProject({
    'node_modules/cash': { linkTo: '.pnpm/cash@2.0.0/node_modules/cash' },
    'node_modules/@shop/till': { linkTo: '../.pnpm/@shop+till@1.0.0/node_modules/@shop/till' },
    'node_modules/.pnpm/@shop+till@1.0.0/node_modules/cash': { linkTo: '../../cash@1.0.0/node_modules/cash' },
    'node_modules/.pnpm/cash@1.0.0/node_modules/cash/package.json':
      '{ "name": "cash", "version": "1.0.0", "types": "index.d.ts" }',
    'node_modules/.pnpm/cash@1.0.0/node_modules/cash/index.d.ts': 'export interface Amount { value: number }',
    'node_modules/.pnpm/cash@2.0.0/node_modules/cash/package.json':
      '{ "name": "cash", "version": "2.0.0", "types": "index.d.ts" }',
    'node_modules/.pnpm/cash@2.0.0/node_modules/cash/index.d.ts': 'export interface Amount { value: string }',
    'node_modules/.pnpm/@shop+till@1.0.0/node_modules/@shop/till/package.json':
      '{ "name": "@shop/till", "version": "1.0.0", "types": "index.d.ts" }',
    'node_modules/.pnpm/@shop+till@1.0.0/node_modules/@shop/till/index.d.ts': `
      import type { Amount } from 'cash'
      export interface Receipt { total: Amount }`,
    'src/api.ts': `
      import type { Receipt } from '@shop/till'
      import type { Amount } from 'cash'
      import { validateAmount, validateReceipt } from './validators'

      export const read = (input: any): Receipt | Amount | undefined => (validateReceipt(input) || validateAmount(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateAmount({ value: '1' })).toBe(true)
  expect(guards.validateAmount({ value: 1 })).toBe(false)
  expect(guards.validateReceipt({ total: { value: 1 } })).toBe(true)
  expect(guards.validateReceipt({ total: { value: '1' } })).toBe(false)
  expect(project.read(VALIDATORS)).not.toMatch(PRIVATE_SPECIFIER)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("the output imports a package's types by the specifiers and names that `exports` allows, not by the files that declare them", () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'node16', moduleResolution: 'node16' }),
    'node_modules/@cloud/sdk/package.json': `
      {
        "name": "@cloud/sdk",
        "version": "1.0.0",
        "type": "module",
        "exports": {
          ".": { "types": "./dist/index.d.ts" },
          "./services/*": { "types": "./dist/services/*/index.d.ts" }
        }
      }`,
    'node_modules/@cloud/sdk/dist/index.d.ts': "export { a as Region } from './chunk-7F3K.js'",
    'node_modules/@cloud/sdk/dist/chunk-7F3K.d.ts': `
      interface Zone { letter: string }
      interface Region$1 { zones: Zone[] }
      interface Bucket { region: Region$1 }
      export type { Region$1 as a, Bucket as b }`,
    'node_modules/@cloud/sdk/dist/services/storage/v2/index.d.ts':
      "export { b as Bucket } from '../../../chunk-7F3K.js'",
    'src/api.ts': `
      import type { Region } from '@cloud/sdk'
      import type { Bucket } from '@cloud/sdk/services/storage/v2'
      import { validateBucket, validateRegion } from './validators.js'

      export const read = (input: any): Region | Bucket | undefined => (validateRegion(input) || validateBucket(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateRegion({ zones: [{ letter: 'a' }] })).toBe(true)
  expect(guards.validateRegion({ zones: [{}] })).toBe(false)
  expect(guards.validateBucket({ region: { zones: [] } })).toBe(true)
  expect(guards.validateBucket({ zones: [] })).toBe(false)
  expect(project.read(VALIDATORS)).toMatch(/['"]@cloud\/sdk\/services\/storage\/v2['"]/)
  expect(project.read(VALIDATORS)).not.toMatch(PRIVATE_SPECIFIER)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('`#name` specifiers go through the `imports` of the nearest package.json, in the project and inside a dependency', () => {
  const project = createProject({
    'package.json': `
      {
        "name": "app",
        "type": "module",
        "imports": { "#model/*": "./src/model/*.js", "#ids": "./src/ids.ts", "#validators": "./src/validators.js" }
      }`,
    'node_modules/ledger/package.json': `
      {
        "name": "ledger",
        "version": "1.0.0",
        "type": "module",
        "exports": "./index.js",
        "imports": { "#ids": { "types": "./ids.d.ts", "default": "./ids.js" } }
      }`,
    'node_modules/ledger/index.d.ts': `
      import type { Id } from '#ids'
      export interface Entry { id: Id }`,
    'node_modules/ledger/ids.d.ts': 'export type Id = number',
    'src/ids.ts': 'export type Id = string',
    'src/model/book.ts': `
      import type { Id } from '#ids'
      import type { Entry } from 'ledger'
      export interface Book { id: Id; entries: Entry[] }`,
    'src/api.ts': `
      import type { Book } from '#model/book'
      import { validateBook } from '#validators'

      export const read = (input: any): Book | undefined => (validateBook(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(guards.validateBook({ id: 'b', entries: [{ id: 1 }] })).toBe(true)
  expect(guards.validateBook({ id: 1, entries: [] })).toBe(false)
  expect(guards.validateBook({ id: 'b', entries: [{ id: 'e' }] })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test("`typings` names a package's declarations, and `typesVersions` redirects them for a current compiler", () => {
  const project = createProject({
    'node_modules/aged/package.json': `
      { "name": "aged", "version": "1.0.0", "main": "index.js", "typings": "typings/main" }`,
    'node_modules/aged/index.d.ts': "export interface Aged { from: 'index' }",
    'node_modules/aged/typings/main.d.ts': "export interface Aged { from: 'typings' }",
    'node_modules/versioned/package.json': `
      {
        "name": "versioned",
        "version": "1.0.0",
        "types": "index.d.ts",
        "typesVersions": { "<4.0": { "*": ["old/*"] }, ">=4.2": { "*": ["new/*"] } }
      }`,
    'node_modules/versioned/index.d.ts': "export interface Main { from: 'root' }",
    'node_modules/versioned/old/index.d.ts': "export interface Main { from: 'old' }",
    'node_modules/versioned/new/index.d.ts': "export interface Main { from: 'new' }",
    'node_modules/versioned/new/part.d.ts': "export interface Part { from: 'new' }",
    'src/api.ts': `
      import type { Aged } from 'aged'
      import type { Main } from 'versioned'
      import type { Part } from 'versioned/part'

      export const read = (input: unknown) => (validateAged(input) || validateMain(input) || validatePart(input)) && (input as Aged | Main | Part)`,
  })
  const guards = project.generate()
  expect(guards.validateAged({ from: 'typings' })).toBe(true)
  expect(guards.validateAged({ from: 'index' })).toBe(false)
  expect(guards.validateMain({ from: 'new' })).toBe(true)
  expect(guards.validateMain({ from: 'root' })).toBe(false)
  expect(guards.validateMain({ from: 'old' })).toBe(false)
  expect(guards.validatePart({ from: 'new' })).toBe(true)
  expect(project.read(VALIDATORS)).not.toMatch(PRIVATE_SPECIFIER)
})

test("run in one package of a workspace, the tool follows the link to a sibling's sources and imports the sibling by name", () => {
  const project = createProject({
    'package.json': '{ "name": "root", "private": true, "workspaces": ["apps/*", "packages/*"] }',
    'tsconfig.json': tsconfig({}, ['apps', 'packages']),
    'node_modules/@team/schema': { linkTo: '../../packages/schema' },
    'packages/schema/package.json': `
      {
        "name": "@team/schema",
        "version": "1.0.0",
        "type": "module",
        "exports": { ".": "./src/index.ts" }
      }`,
    'packages/schema/src/index.ts': "export * from './booking'",
    'packages/schema/src/booking.ts': `
      export interface Booking { nights: number }
      export const elsewhere = () => validateNotOurs(1)`,
    'apps/web/package.json': `
      { "name": "web", "version": "1.0.0", "type": "module", "dependencies": { "@team/schema": "*" } }`,
    'apps/web/tsconfig.json': '{ "extends": "../../tsconfig.json", "include": ["src"] }',
    'apps/web/bagsakan.toml': 'validatorFile = "src/validators.ts"',
    'apps/web/src/api.ts': `
      import type { Booking } from '@team/schema'
      export const read = (input: unknown) => validateBooking(input) && (input as Booking)`,
  })
  const output = 'apps/web/src/validators.ts'
  const guards = project.generate({ cwd: 'apps/web', output, tsconfig: 'apps/web/tsconfig.json' })
  expect(names(guards)).toEqual(['validateBooking'])
  expect(guards.validateBooking({ nights: 2 })).toBe(true)
  expect(guards.validateBooking({ nights: '2' })).toBe(false)
  expect(project.read(output)).toMatch(/['"]@team\/schema['"]/)
  expect(project.read(output)).not.toMatch(/(from |import\()['"][^'"]*packages\//)
})

test('a class that a package exports only inside a namespace of modules is imported through it', () => {
  const project = createProject({
    ...typesPackage('sdk', "export * as api from './api'"),
    'node_modules/sdk/api.d.ts': "export * from './client'",
    'node_modules/sdk/client.d.ts': 'export declare class Client { private key }',
    'node_modules/sdk/index.js': 'exports.api = { Client: class {} }',
    'src/api.ts': "import { api } from 'sdk'\n/** @validate */\nexport type Held = api.Client\nexport const made = new api.Client()",
  })
  const { validateHeld, made } = project.generate({ also: ['src/api.ts'] })
  expect([made, {}].map(validateHeld)).toEqual([true, false])
})

test("a class that a package's entry hides is imported from a subpath that it exports, or from a dependency", () => {
  const client = 'export declare class Client { private key }'
  const project = createProject({
    ...typesPackage('sdk', "import { Client } from './dist/core/client.js'\nimport { Auth } from 'auth'\nexport interface Options { client: Client; auth?: Auth }"),
    'node_modules/sdk/package.json': JSON.stringify({ name: 'sdk', exports: { '.': './index.js', './core/*': { default: './dist/core/*.js' } } }),
    'node_modules/sdk/dist/core/client.d.ts': client,
    'node_modules/sdk/dist/core/client.js': 'exports.Client = class {}',
    ...typesPackage('auth', 'export declare class Auth { private token }'),
    'node_modules/auth/index.js': 'exports.Auth = class {}',
    'src/api.ts': "import type { Options } from 'sdk'\n/** @validate */\nexport type Held = Options",
  })
  project.exits(1, [], [/if `auth` exports it, import that module/])
  project.write('package.json', '{ "type": "module", "dependencies": { "auth": "1" } }')
  expect(project.generate().validateHeld({ client: {} })).toBe(false)
  expect(project.read(VALIDATORS)).toMatch(/import { Auth } from 'auth'[^]*import { Client } from 'sdk\/core\/client'/)
})

test('a class that a package offers only as a static property is reached through that', () => {
  const project = createProject({
    ...typesPackage('sdk', 'declare class Context { private key }\nexport declare class Sdk { static Scope: typeof Context }\nexport type Options = { context: Context }\nexport {}'),
    'node_modules/sdk/index.js': 'exports.Sdk = class { static Scope = class {} }',
    'src/api.ts': "import { type Options, Sdk } from 'sdk'\n/** @validate */\nexport type Held = Options\nexport const made = new Sdk.Scope()",
  })
  const { validateHeld, made } = project.generate({ also: ['src/api.ts'] })
  expect([{ context: made }, { context: {} }].map(validateHeld)).toEqual([true, false])
})

test("under Plug'n'Play, a package that cannot be found is blamed on that", () => {
  const project = createProject({ '.pnp.cjs': '', 'src/api.ts': "import type { User } from 'sdk'\nvalidateUser(1)" })
  project.exits(1, [], [/nodeLinker/])
})

test('where the target of an export with a `*` does not exist, the next one is tried', () => {
  const targets = { types: './dist/*.d.ts', import: ['./gone/*', './dist/*'] }
  const guards = createProject({
    'package.json': JSON.stringify({ type: 'module', imports: { '#own/*': { types: './src/*.d.ts', default: './src/*' } } }),
    'node_modules/wire': { linkTo: '../store/aliased' },
    'store/aliased/package.json': JSON.stringify({ name: 'aliased', exports: { './*': targets } }),
    'store/aliased/gone/other.d.ts': '',
    'store/aliased/dist/frames.d.ts': 'export type Frame = 1',
    'src/own.ts': 'export type Own = 2',
    'src/api.ts': `
      export type All = [import('wire/frames.js').Frame, import('wire/frames').Frame, import('#own/own.js').Own]
      export { validateAll } from './validators'`,
  }).generate()
  expect([[1, 1, 2], [0, 1, 2], [1, 0, 2], [1, 1, 0]].map(guards.validateAll)).toEqual([true, false, false, false])
})

test('a key that is a symbol which cannot be imported is a brand, for every kind of function', () => {
  const { validateCharge, parseCharge, serializeCharge } = createProject({
    ...typesPackage(
      'pay',
      `declare const mark: unique symbol
       export type Money = { cents: number } & { readonly [mark]: 'money' }
       export declare class Null { #private; readonly [mark] = true }
       export interface Charge { amount: Money; note?: Null }
       export {}`,
    ),
    'node_modules/pay/index.js': 'export class Null {}',
    'src/api.ts': `
      import type { Charge } from 'pay'
      export { parseCharge, serializeCharge, validateCharge } from './validators'`,
  }).generate()
  const charge = { amount: { cents: 1 } }
  expect([charge, { amount: { cents: '1' } }, { ...charge, note: {} }].map(validateCharge)).toEqual([true, false, false])
  expect(serializeCharge(parseCharge(charge))).toEqual(charge)
})

test("a package's private class that carries such a brand is its public members", () => {
  const project = createProject({
    ...typesPackage(
      'pay',
      `declare const mark: unique symbol
       declare class Digits { private scale; toFixed(): string }
       export type Decimal = Digits & { readonly [mark]: 'decimal' }
       export type Bare = Digits
       export {}`,
    ),
    'src/api.ts': `import 'pay'\nexport { validateDecimal } from './validators'`,
  })
  expect([{ toFixed: () => '1' }, {}, 1].map(project.generate().validateDecimal)).toEqual([true, false, false])
  project.exits(1, ['add', 'Bare'], [/not-importable/])
})

test('the file loads although a package lacks a symbol or a class that borrowed declarations promise', () => {
  const esm = (name: string, more = {}) => JSON.stringify({ name, type: 'module', main: 'index.js', ...more })
  const project = createProject({
    'node_modules/view/package.json': esm('view'),
    'node_modules/view/index.js': 'export const stable = Symbol()',
    ...typesPackage('@types/view', 'export const stable: unique symbol\nexport const experimental: unique symbol'),
    'node_modules/client/package.json': esm('client'),
    'node_modules/client/index.js': 'export class Shown { #id }',
    'node_modules/client/index.d.ts': "export { Kept, Shown } from 'client-core'",
    ...typesPackage('client-core', 'export declare class Kept { #private }\nexport declare class Shown { #private }'),
    'bagsakan.toml': 'validatorFile = "src/validators.js"',
    'src/types.ts': `
      import type { Kept, Shown } from 'client'
      import type { experimental, stable } from 'view'
      /** @validate */
      export type Key = string | typeof stable | typeof experimental | Kept | Shown`,
    'try.js': `
      import { Shown } from 'client'
      import { stable } from 'view'
      import { validateKey } from './src/validators.js'
      console.log(['a', stable, new Shown(), undefined, Symbol(), {}].map(validateKey).join())`,
  })
  project.exits(0)
  expect(execFileSync(process.execPath, [project.path('try.js')], { encoding: 'utf8' })).toBe('true,true,true,false,false,false\n')
  project.remove('bagsakan.toml')
  project.exits(0)
  expect(project.typeErrors('src/validators.ts')).toEqual([])
})
