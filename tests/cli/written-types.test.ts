// Types that a pin or a command writes out: `Shop.Event`, `Page<User>`.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, type Files, names, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'

function shop(files: Files = {}) {
  return createProject({
    'src/page.ts': 'export interface Page<T> { items: T[] }\nexport type Either<A, B> = A | B',
    'src/types.ts': `
      export interface User { name: string }
      export enum Role { Admin = 'admin', Guest = 'guest' }
      export const SIZES = ['s', 'm'] as const
      export namespace Shop { export interface Event { kind: 'sale' } }`,
    ...files,
  })
}

test('`add` pins them under the joined name, sources can use that, and `remove` unpins them', () => {
  const project = shop()
  project.exits(0, ['add', 'Shop.Event', 'Page<User>', '--kind', 'validate,parse'])
  expect(project.read('bagsakan.toml')).toContain('{ name = "validatePageUser", type = "Page<User>" },')
  expect(project.read(VALIDATORS)).toContain('type PageUser = Page<User>')
  expect(fs.readdirSync(project.path('src')).toSorted()).toEqual(['page.ts', 'types.ts', 'validators.ts'])
  project.write('src/use.ts', `export { validatePageUser, validateShopEvent } from './validators'`)
  const guards = project.generate()
  expect([{ items: [{ name: '' }] }, { items: [{}] }].map(guards.validatePageUser)).toEqual([true, false])
  expect([{ kind: 'sale' }, { kind: '' }].map(guards.validateShopEvent)).toEqual([true, false])
  project.exits(0, ['list'], [/type PageUser from bagsakan\.toml/, /type ShopEvent from src\/types\.ts:4/])
  project.exits(0, ['add', 'Page< User >'], [/up to date/])
  project.remove('src/use.ts')
  expect(project.diagnostics(0, ['remove', 'Page< User >', 'ShopEvent'])).toEqual([])
  expect(names(project.generate())).toEqual([])
})

test.each([
  ['User[]', 'UserArray', [{ name: '' }], [{}]],
  ['Partial<User> | null', 'PartialUserNull', {}, { name: 1 }],
  ['Either<Shop.Event, Role.Admin>', 'EitherShopEventRoleAdmin', 'admin', 'guest'],
  ['Role.Guest', 'RoleGuest', 'guest', 'admin'],
  ['{ [K in (typeof SIZES)[0]]: K }', 'KInTypeofSIZES0K', { s: 's' }, { s: 'm' }],
])('%s', (type, name, good, bad) => {
  const project = shop({ 'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: 'nodenext' }) })
  expect([good, bad].map(project.generate({ args: ['add', type] })[`validate${name}`])).toEqual([true, false])
})

test("a package's namespace is found by its name, by a source's name for it, or with --from", () => {
  const project = shop({
    ...typesPackage('pay', 'declare class Pay {}\ndeclare namespace Pay { type Event = 1; type List<T> = T[] }\nexport = Pay'),
    ...typesPackage('api', 'export type Id = 2'),
  })
  project.exits(1, ['add', 'Pay.Event'], [/cannot find a namespace named `Pay`/])
  project.exits(0, ['add', 'Pay.List<User>', '--from', 'pay'])
  project.write('src/use.ts', `import 'pay'\nimport * as remote from 'api'`)
  const guards = project.generate({ args: ['add', 'Pay.Event', 'remote.Id'] })
  expect([guards.validatePayEvent(1), guards.validateRemoteId(2), guards.validatePayListUser([{}])]).toEqual([true, true, false])
})

test('a type that a namespace exports by an alias is imported by that way', () => {
  const project = shop({
    ...typesPackage('pay', `import { Charge } from './charge'\nexport declare namespace Pay { export { Charge } }`),
    'node_modules/pay/charge.d.ts': 'export interface Charge { id: string }',
  })
  const guards = project.generate({ args: ['add', 'Pay.Charge', 'Pay.Charge[]', '--from', 'pay'] })
  expect([[{ id: '' }], [{}]].map(guards.validatePayChargeArray)).toEqual([true, false])
  expect(project.read(VALIDATORS)).toContain('value is Pay.Charge')
})

test('a pin can give the function any name, which then means nothing else', () => {
  const project = shop({
    'bagsakan.toml': 'include = [{ name = "validateUser", type = "Page<User>" }]',
    'src/use.ts': `export { validateUser } from './validators'`,
  })
  expect([{ items: [] }, { name: '' }].map(project.generate().validateUser)).toEqual([true, false])
})

test('`schema` and `validate` take them too', () => {
  const project = shop({ 'good.json': '{ "items": [] }', 'bad.json': '{ "items": [{}] }' })
  const schemaOf = (type: string) => JSON.parse(project.exits(0, ['schema', type]).stdout)
  expect(schemaOf('Page<string>').properties.items).toEqual({ type: 'array', items: { type: 'string' } })
  expect(schemaOf('Shop.Event').required).toEqual(['kind'])
  project.exits(0, ['validate', '--type', 'Page<User>', 'good.json'])
  project.exits(1, ['validate', '--type', 'Page<User>', 'bad.json'], [/items\[0\]\.name/])
  project.exits(1, ['validate', '--type', '1 | 2', 'bad.json'], [/error\[value\]/])
  project.exits(0, ['add', 'Page<string>'])
  expect(schemaOf('PageString').required).toEqual(['items'])
})

test('a wrong one names the cause, and changes no file', () => {
  const project = shop()
  project.exits(2, ['add', 'Page<User'], [/is not a type/])
  project.exits(2, ['add', 'User; export {}'], [/more after the type/])
  project.exits(2, ['add', `import('./a').B`], [/import\(\)/])
  project.exits(2, ['add', '1 | 2'], [/name the function yourself/])
  project.exits(2, ['add', 'Page<User>', 'Page<User | {}>'], [/pinned already, for `Page<User>`/])
  project.exits(1, ['add', 'Shop.Evnt'], [/did you mean `Event`/])
  project.exits(1, ['add', 'Page<Usr>'], [/did you mean `User`/])
  project.exits(1, ['add', 'Page<User, User>'], [/too many type arguments/])
  expect([project.exists('bagsakan.toml'), project.exists(VALIDATORS)]).toEqual([false, false])
  project.write('bagsakan.toml', '\ninclude = [{ name = "validateA", type = "Page<" }]')
  expect(project.diagnostics(2)).toMatchObject([{ code: 'invalid-settings', line: 2 }])
  project.write('bagsakan.toml', '\ninclude = [{ name = "validateA", type = "Gone<1>" }]')
  expect(project.diagnostics(1)).toMatchObject([{ code: 'type-not-found', file: 'bagsakan.toml', line: 2 }])
})
