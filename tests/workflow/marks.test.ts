// What projects bring from other tools: `exportAll`, ts-auto-guard's tag, `shortCircuit`, and Zod's names.
import { expect, onTestFinished, test } from 'vitest'
import { createProject, names, typesPackage, VALIDATORS } from '../support/index.ts'

const guards = (...types: string[]): string[] => types.map((type) => `validate${type}`)
const see = (name: string): string => `/** @see ${name} ts-auto-guard:type-guard */`

test('`exportAll` takes each exported type that needs no arguments, by the name that it is exported under', () => {
  const project = createProject({
    'bagsakan.toml': 'exportAll = ["models/**/*.ts", "!**/*.draft.ts"]',
    'src/other.ts': 'export interface Address { city: string }\nexport interface Unwanted {}',
    'models/user.ts': `
      interface Hidden { secret: string }
      interface Late { when: number }
      export default interface User { hidden: Hidden }
      export enum Role { Admin = 'admin' }
      export class Point { x = 0 }
      export interface Page<T> { items: T[] }
      export interface Reply<T = string> { body: T }
      export namespace Inner { export type Deep = 1 }
      export const Version = 1
      export type { Late as Later }
      export type { Address } from '../src/other'`,
    'models/index.ts': "export * from './user'\nexport * from '../src/validators'\nexport { validateRole } from '../src/validators'",
    'models/next.draft.ts': 'export interface Draft {}',
    'models/global.d.ts': 'interface Everywhere {}',
  })
  expect(project.diagnostics(0)).toEqual([])
  const generated = project.generate()
  expect(names(generated)).toEqual(guards('Address', 'InnerDeep', 'Later', 'Point', 'Reply', 'Role', 'User'))
  expect([{ hidden: { secret: '' } }, { hidden: {} }].map(generated.validateUser)).toEqual([true, false])
  expect([{ body: '' }, { body: 1 }].map(generated.validateReply)).toEqual([true, false])
})

test('a source may use such a guard without having its type, and wins if it means another type', () => {
  const project = createProject({
    'bagsakan.toml': 'exportAll = "models/*.ts"',
    'models/user.ts': 'export interface User { name: string }',
    'src/api.ts': 'export const ok = validateUser(1)',
  })
  expect(names(project.generate())).toEqual(guards('User'))
  project.write('src/api.ts', 'interface User { id: number }\nexport const ok = validateUser(1)')
  expect(project.diagnostics(0)).toMatchObject([{ code: 'ambiguous-type', file: 'models/user.ts' }])
})

test('`exportAll` tells of namesakes, broken files, broken re-exports and globs that match nothing', () => {
  const project = createProject({ 'bagsakan.toml': 'exportAll = ["src/models/*.ts"]', 'src/api.ts': 'export {}' })
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'no-sources', file: 'bagsakan.toml' }])
  project.write('src/models/a.ts', "export interface User {}\nexport * from 'gone'\nexport { lost } from './lost'")
  expect(project.diagnostics(0)).toMatchObject([2, 3].map((line) => ({ severity: 'warning', line })))
  project.write('src/models/a.ts', 'export interface User {}')
  project.write('src/models/b.ts', 'export type User = 1')
  project.exits(0, [], [/ambiguous-type/, /a\.ts:1/, /b\.ts:1/, /exportAll/])
  project.write('src/models/b.ts', '/** @validate */\nexport type Other = {')
  expect(project.diagnostics(1)).toMatchObject([{ code: 'syntax-error', file: 'src/models/b.ts' }])
})

test("ts-auto-guard's tag names the guard, even as a helper or another kind would be named", () => {
  const project = createProject({
    'src/types.ts': `
      ${see('{isPerson}')}
      export interface Person { name: string; pet?: Animal }
      ${see('{@link looksLikePet}')}
      export type Animal = { legs: number }
      ${see('{isAnimal}')}
      export type Beast = { tail: boolean; friend?: Animal }
      ${see('{checkId}')}
      export type Id = number
      ${see('')}
      export type Plain = 'plain'
      /** @see {isLinked} for more */
      export interface Linked {}`,
    'src/api.ts': "import { checkId, isPerson } from './validators'\ninterface Id {}\nexport const both = [checkId, isPerson]",
  })
  const samples = { checkId: 1, isAnimal: { tail: true }, isPerson: { name: '' }, looksLikePet: { legs: 4 }, validatePlain: 'plain' }
  const generated = project.generate()
  expect(names(generated)).toEqual(Object.keys(samples))
  for (const [name, guard] of Object.entries(generated)) {
    expect(Object.values(samples).map(guard), name).toEqual(Object.keys(samples).map((owner) => owner === name))
  }
})

test('a name that is no name, or is given to two types, is an error at its place', () => {
  const project = createProject()
  for (const name of ['class', 'is-user', 'formatIssues', 'a(){};b']) {
    project.write('src/types.ts', `\n${see(`{${name}}`)}\nexport interface User {}`)
    expect(project.diagnostics(1), name).toMatchObject([{ code: 'invalid-tag', line: 2 }])
  }
  project.write('src/types.ts', `${see('{isIt}')}\nexport type A = 1\n${see('{isIt}')}\nexport type B = 2`)
  expect(project.diagnostics(1)).toMatchObject([{ code: 'ambiguous-type', line: 4 }])
})

test('a custom guard that would go uncalled gets a warning', () => {
  const project = createProject({ 'src/id.ts': '/** @see {isId} ts-auto-guard:custom */\nexport type Id = string' })
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'invalid-tag', line: 1 }])
})

test('a tag gives a guard even where a pattern that the user set reads its name otherwise', () => {
  const project = createProject({
    'bagsakan.toml': '[patterns]\ncheck = "%(type)Result"',
    'src/types.ts': '/** @validate */\nexport interface SearchResult { hits: number }',
  })
  expect([{ hits: 1 }, {}].map(project.generate().validateSearchResult)).toEqual([true, false])
})

test('`shortCircuit` is asked at each call', () => {
  const project = createProject({
    'bagsakan.toml': `
      shortCircuit = "globalThis.trust === 'full' || globalThis.trust === '//' /* or so */"
      include = ["validateUser", "assertUser", "checkUser"]`,
    'src/types.ts': 'declare global { var trust: string | undefined }\nexport interface User { name: string }',
  })
  const { validateUser, assertUser, checkUser } = project.generate()
  onTestFinished(() => void Reflect.deleteProperty(globalThis, 'trust'))
  Object.assign(globalThis, { trust: 'full' })
  expect([validateUser(1), assertUser(1), checkUser(1)]).toEqual([true, undefined, { success: true, data: 1 }])
  Object.assign(globalThis, { trust: 'none' })
  expect([validateUser(1), checkUser(1)]).toMatchObject([false, { success: false }])
  expect(() => assertUser(1)).toThrow(/User/)
})

test('`shortCircuit` must be one expression that stays inside its parentheses', () => {
  const project = createProject({ 'src/types.ts': '/** @validate */\nexport interface User {}' })
  const wrong = ['a ===', 'a; b', 'a) || (b', 'a] || [b', 'a // why', 'a // why\n', 'a) } //', 'a /* open', '`open', '...a', 'let a']
  for (const expression of wrong) {
    project.write('bagsakan.toml', `\nshortCircuit = ${JSON.stringify(expression)}`)
    expect(project.diagnostics(2), expression).toMatchObject([{ code: 'invalid-settings', line: 2 }])
  }
})

test("a project's own schemas and parsers, and words that only look like them, ask for nothing", () => {
  const project = createProject({
    ...typesPackage('zod', 'export declare const z: { object(shape: object): { parse(it: unknown): unknown } }'),
    'src/schemas.ts': `
      import { z } from 'zod'
      export interface User { name: string }
      export type Float = number
      export const user = 1
      export const UserSchema = z.object({})
      export const userSchema = z.object({})
      export const parseUser = (it: unknown) => UserSchema.parse(it)`,
    'src/index.ts': "export * from './schemas'\nexport * from './validators'",
    'src/api.ts': `
      import { parseUser, UserSchema, userSchema } from './index'
      export const all = [parseUser, UserSchema, userSchema, parseFloat('1'), parseInt('1'), JSON.parse('1')]
      export const foreign = [serializeForm(), coerceValue(), orderSchema, OrderSchema, parsed, serializer]`,
  })
  expect(project.diagnostics(0)).toEqual([])
  project.write('src/broken.ts', "import { UserSchema } from './schemas'\nparseUser(userSchema, parseFloat(")
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'syntax-error' }])
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('an undeclared use counts in the file that has the type, though another file has none', () => {
  const project = createProject({
    'src/a.ts': 'export const theirs = checkForm(1)',
    'src/b.ts': 'interface Form { name: string }\nexport const ours = checkForm(1)',
  })
  expect(names(project.generate())).toContain('checkForm')
})
