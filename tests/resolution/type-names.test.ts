// Which type the name of a guard means.
import { expect, test } from 'vitest'
import { createProject, names, typesPackage, VALIDATORS } from '../support/index.ts'

test('two exported types of the requested name are an error naming both, until the requesting file imports one', () => {
  const project = createProject({
    'src/billing.ts': 'export interface Account { iban: string }',
    'src/api.ts': 'export const read = (input: unknown) => validateAccount(input)',
  })
  project.generate()
  const before = project.read(VALIDATORS)
  project.write('src/signin.ts', 'export interface Account { email: string }\n')
  project.exits(1, [], [/Account/, /billing\.ts/, /signin\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)

  project.write('src/api.ts', `import type { Account } from './signin'\n${project.read('src/api.ts')}`)
  const guards = project.generate()
  expect(guards.validateAccount({ email: 'e' })).toBe(true)
  expect(guards.validateAccount({ iban: 'i' })).toBe(false)
})

test('a name that means nothing in the requesting file is the one type exported by the sources or the modules they import, by however many routes', () => {
  const project = createProject({
    ...typesPackage(
      'geo',
      `
      export interface Place { lat: number }
      export declare function locate(): Place`,
    ),
    ...typesPackage(
      'never-imported',
      `
      export interface Place { decoy: true }
      export interface Trip { decoy: true }`,
    ),
    'src/model/trip.ts': 'export interface Trip { days: number }',
    'src/model/index.ts': "export * from './trip'",
    'src/index.ts': "export type { Trip } from './model'",
    'src/private.ts': `
      import { locate } from 'geo'
      interface Trip { decoy: true }
      export const here = () => [locate(), { decoy: true } satisfies Trip]`,
    'src/api.ts': `
      export const read = (input: unknown) => validateTrip(input) || validatePlace(input)`,
  })
  const guards = project.generate()
  expect(guards.validateTrip({ days: 1 })).toBe(true)
  expect(guards.validateTrip({ decoy: true })).toBe(false)
  expect(guards.validatePlace({ lat: 1 })).toBe(true)
  expect(guards.validatePlace({ decoy: true })).toBe(false)
  expect(project.read(VALIDATORS)).not.toMatch(/node_modules/)
})

test("the requesting file's own meaning of a name wins over exports of that name elsewhere and over a built-in global", () => {
  const project = createProject({
    'src/db.ts': `
      export interface Row { pk: number }
      export interface Comment { body: string }
      export interface Customer { decoy: true }`,
    'src/api.ts': `
      import { type Row as Customer, type Comment } from './db'
      import { validateComment, validateCustomer } from './validators'

      export const customer = (input: any): Customer | undefined => (validateCustomer(input) ? input : undefined)
      export const comment = (input: any): Comment | undefined => (validateComment(input) ? input : undefined)`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateComment', 'validateCustomer'])
  expect(guards.validateCustomer({ pk: 1 })).toBe(true)
  expect(guards.validateCustomer({ decoy: true })).toBe(false)
  expect(guards.validateComment({ body: '' })).toBe(true)
  expect(guards.validateComment({ body: 1 })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('a request for a type that is nowhere to be found fails, names the place, and leaves the old output alone', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Known { id: number }
      export const read = (input: unknown) => validateKnown(input)`,
  })
  project.generate()
  const before = project.read(VALIDATORS)
  project.write('src/extra.ts', 'export interface Extra { id: number }\nexport const ok = validateExtra(1)\n')
  project.write('src/private.ts', 'interface Phantom { id: number }\nexport const one: Phantom = { id: 1 }\n')
  project.write('src/asker.ts', 'export const ok = validatePhantom(1)\n')
  project.exits(1, [], [/Phantom/, /asker\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)

  project.remove(VALIDATORS)
  project.exits(1, [], [/Phantom/])
  expect(project.exists(VALIDATORS)).toBe(false)
})

test('a type that is not exported is spelled out in the output, and the guard still narrows to it', () => {
  const project = createProject({
    'src/shared.ts': `
      export interface Owner { name: string }
      export interface Folder { decoy: true }`,
    'src/api.ts': `
      import type { Owner } from './shared'
      import { validateFolder } from './validators'

      type Access = 'read' | 'write'
      interface Folder { owner: Owner; access?: Access; children: Folder[] }

      export function depth(input: any): number {
        if (!validateFolder(input)) return 0
        const folder: Folder = input
        return folder.children.length + input.owner.name.length
      }`,
  })
  const source = project.read('src/api.ts')
  const guards = project.generate()
  const leaf = { owner: { name: 'a' }, children: [] }
  expect(guards.validateFolder({ ...leaf, access: 'read', children: [leaf] })).toBe(true)
  expect(guards.validateFolder({ ...leaf, children: [{ ...leaf, access: 'all' }] })).toBe(false)
  expect(guards.validateFolder({ decoy: true })).toBe(false)
  expect(project.read('src/api.ts')).toBe(source)
  expect(project.typeErrors('src/api.ts')).toEqual([])
  project.write('src/api.ts', source.replace('input: any', 'input: unknown').replace('owner.name', 'owner.missing'))
  expect(project.typeErrors('src/api.ts').join()).toMatch(/missing/)
})

test('different types of one name, from modules and from a package, keep their own meanings within one output', () => {
  const project = createProject({
    ...typesPackage(
      'carrier',
      `
      export interface Status { code: number; previous?: Status }
      export interface Parcel { status: Status }`,
    ),
    'src/payment.ts': `
      export interface Status { paid: boolean; previous?: Status }
      export interface Payment { status: Status }`,
    'src/order.ts': `
      import type { Parcel } from 'carrier'
      import type { Payment } from './payment'

      export type Status = 'open' | 'closed'
      export interface Order { status: Status; payment: Payment; parcel: Parcel }
      export const read = (input: unknown) => validateOrder(input) || validateStatus(input)`,
  })
  const guards = project.generate()
  const order = {
    status: 'open',
    payment: { status: { paid: true, previous: { paid: false } } },
    parcel: { status: { code: 2, previous: { code: 1 } } },
  }
  expect(guards.validateOrder(order)).toBe(true)
  expect(guards.validateOrder({ ...order, status: { paid: true } })).toBe(false)
  expect(guards.validateOrder({ ...order, payment: order.parcel })).toBe(false)
  expect(guards.validateOrder({ ...order, parcel: { status: { code: 2, previous: { paid: true } } } })).toBe(false)
  expect(guards.validateStatus('closed')).toBe(true)
  expect(guards.validateStatus({ code: 1 })).toBe(false)
})

test('two files may reach one type by different routes, but may not mean different types by one validator name', () => {
  const project = createProject({
    'src/model/item.ts': 'export interface Item { sku: string }',
    'src/model/index.ts': "export type { Item } from './item'",
    'src/cart.ts': `
      import type { Item } from './model/item'
      export const read = (input: unknown) => validateItem(input) && (input as Item)`,
    'src/stock.ts': `
      import type { Item } from './model'
      export const read = (input: unknown) => validateItem(input) && (input as Item)`,
  })
  const guards = project.generate()
  expect(guards.validateItem({ sku: 's' })).toBe(true)
  const before = project.read(VALIDATORS)
  project.write(
    'src/feed.ts',
    'interface Item { link: string }\nexport const read = (input: unknown) => validateItem(input) && (input as Item)\n',
  )
  project.exits(1, [], [/Item/, /feed\.ts/, /(cart|stock|item)\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)
})

test('a type declared inside a function is what its name means there', () => {
  const project = createProject({
    'src/api.ts': `
      import { validateRow } from './validators'

      export interface Row { decoy: true }
      export function total(input: unknown): number {
        type Cell = number | null
        interface Row { cells: Cell[]; next?: Row }
        if (!validateRow(input)) return 0
        const row: Row = input
        return row.cells.length
      }`,
  })
  const { validateRow } = project.generate()
  expect(validateRow({ cells: [1], next: { cells: [null] } })).toBe(true)
  expect(validateRow({ cells: [1], next: { cells: ['1'] } })).toBe(false)
  expect(validateRow({ decoy: true })).toBe(false)
  expect(project.typeErrors('src/api.ts')).toEqual([])
})

test('a type declared in a namespace is what its name means there', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Frame { decoy: true }
      export namespace Wire {
        export interface Frame { length: number }
        export const ok = (input: unknown) => validateFrame(input)
      }`,
  })
  expect([{ length: 1 }, { decoy: true }].map(project.generate().validateFrame)).toEqual([true, false])
})

test('a generic type takes its defaults; without them the error suggests an alias', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Page<T = string, Cursor = T[]> { item: T; cursor: Cursor }
      export const ok = validatePage(1)`,
  })
  const { validatePage } = project.generate()
  expect(validatePage({ item: '', cursor: [''] })).toBe(true)
  expect(validatePage({ item: '', cursor: [1] })).toBe(false)

  project.write('src/api.ts', 'export interface Page<T> { item: T }\nexport const ok = validatePage(1)\n')
  project.exits(1, [], [/type \w+ = Page</])
})

test('an exported type wins over a global of its name, and a global serves when there is no other', () => {
  const project = createProject({
    'src/env.d.ts': 'interface Session { global: true }\ninterface Build { hash: string }',
    'src/session.ts': 'export interface Session { token: string }',
    'src/api.ts': 'export const ok = validateSession(1) && validateBuild(1)',
  })
  const guards = project.generate()
  expect([{ token: '' }, { global: true }].map(guards.validateSession)).toEqual([true, false])
  expect([{ hash: '' }, {}].map(guards.validateBuild)).toEqual([true, false])
})

test('a class with private members must be importable', () => {
  const project = createProject({
    'src/api.ts': `
      class Vault { #code = 1 }
      export interface Bank { vault: Vault }
      export const ok = validateBank(1)`,
  })
  project.exits(1, [], [/Vault/, /api\.ts:\d+:\d+/, /export/])
  expect(project.exists(VALIDATORS)).toBe(false)
})
