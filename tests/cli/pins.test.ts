// `add` and `remove`.
import { expect, test } from 'vitest'
import { createProject, names, typesPackage, VALIDATORS } from '../support/index.ts'

test('`add` pins guards that no source asks for, so they outlive a plain run and the loss of the validator file', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Zebra { stripes: number }
      export interface Moose { antlers: boolean }
      export interface Ant { colony: string }
      export interface Unwanted { id: number }`,
  })
  project.generate({ args: ['add', 'Zebra', 'Ant'] })
  const guards = project.generate({ args: ['add', 'Moose'] })
  expect(guards.validateMoose({ antlers: true })).toBe(true)
  expect(guards.validateMoose({ stripes: 1 })).toBe(false)
  for (const name of Object.keys(guards)) expect(project.read('bagsakan.toml')).toContain(name)
  const text = project.read(VALIDATORS)
  const order = [...text.matchAll(/export function (\w+)/g)].map(([, name]) => name)
  expect(order).toEqual(['validateAnt', 'validateMoose', 'validateZebra'])

  project.exits(0, ['--check'])
  project.exits(0)
  expect(project.read(VALIDATORS)).toBe(text)

  project.remove(VALIDATORS)
  project.exits(0)
  expect(project.read(VALIDATORS)).toBe(text)
})

test('`add` keeps the comments and settings of bagsakan.toml, and a second time it changes nothing', () => {
  const project = createProject({
    'bagsakan.toml': `
      # Owned by the platform team.
      validatorFile = "src/gen/validators.ts" # beside the other generated code

      # NaN has no place in an invoice.
      finiteNumbers   =   true`,
    'src/types.ts': 'export interface User { name: string }',
  })
  const output = 'src/gen/validators.ts'
  const guards = project.generate({ args: ['add', 'User'], output })
  expect(guards.validateUser({ name: 'a' })).toBe(true)
  expect(guards.validateUser({})).toBe(false)
  const config = project.read('bagsakan.toml')
  const kept = [
    '# Owned by the platform team.',
    '# beside the other generated code',
    '# NaN has no place in an invoice.',
    'finiteNumbers   =   true',
  ]
  for (const part of kept) expect(config).toContain(part)

  const text = project.read(output)
  project.exits(0, ['add', 'User'])
  expect(project.read('bagsakan.toml')).toBe(config)
  expect(project.read(output)).toBe(text)

  project.remove(output)
  expect(Object.keys(project.generate({ output }))).toEqual(['validateUser'])
})

test('`add` keeps every function already in the file, even one that no source asks for any more', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Cart { items: string[] }
      export interface Order { total: number }
      export interface User { name: string }`,
    'src/cart.ts': 'export const isCart = (input: unknown) => validateCart(input)',
    'src/order.ts': 'export const isOrder = (input: unknown) => validateOrder(input)',
  })
  project.exits(0)
  project.remove('src/order.ts')
  const guards = project.generate({ args: ['add', 'User'] })
  expect(names(guards)).toEqual(['validateCart', 'validateOrder', 'validateUser'])
  expect(guards.validateOrder({ total: 1 })).toBe(true)
  expect(guards.validateOrder({ total: '1' })).toBe(false)
})

test('`add` refuses a type it cannot find or cannot tell from its namesake; `--from` says where it is, for later runs too', () => {
  const project = createProject({
    ...typesPackage('billing', 'export interface Account { iban: string }'),
    'src/login.ts': `
      export interface Account { password: string }
      export interface Session { token: string }`,
    'src/social.ts': 'export interface Account { handle: string }',
  })
  project.exits(0, ['add', 'Session'])
  const text = project.read(VALIDATORS)

  project.exits(1, ['add', 'Ghost'], [/Ghost/])
  project.exits(1, ['add', 'Ghost', '--from', 'billing'], [/Ghost/])
  project.exits(1, ['add', 'Account'], [/login\.ts/, /social\.ts/])
  expect(project.read(VALIDATORS)).toBe(text)
  expect(project.run(['--check']).code, 'a refused add leaves the project working').toBe(0)

  project.exits(0, ['add', 'Account', '--from', 'billing'])
  project.remove(VALIDATORS)
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateAccount', 'validateSession'])
  expect(guards.validateAccount({ iban: '' })).toBe(true)
  expect(guards.validateAccount({ password: '', handle: '' })).toBe(false)
})

test('`remove` unpins exactly that type; a guard that a source still asks for stays', () => {
  const project = createProject({
    'bagsakan.toml': `
      include = [
        "validateUser",
        "validateUserGroup",
        "validateAdminUser",
        "validateCart",
        { name = "validateOrder", from = "shop" },
      ]`,
    ...typesPackage('shop', 'export interface Order { total: number }'),
    'src/types.ts': `
      export interface User { name: string }
      export interface UserGroup { members: User[] }
      export interface AdminUser { level: number }
      export interface Cart { items: string[] }`,
    'src/cart.ts': 'export const isCart = (input: unknown) => validateCart(input)',
  })
  const after = (...args: string[]): string[] => names(project.generate({ args }))
  expect(after('remove', 'User')).toEqual(['validateAdminUser', 'validateCart', 'validateOrder', 'validateUserGroup'])
  expect(after('remove', 'Order', 'Cart')).toEqual(['validateAdminUser', 'validateCart', 'validateUserGroup'])

  project.remove('src/cart.ts')
  expect(project.exits(0).output, 'the summary names what was removed').toMatch(/validateCart/)
  expect(names(project.load(VALIDATORS))).toEqual(['validateAdminUser', 'validateUserGroup'])
})

test('`remove` says where a source still requests the guard', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["validateCart"]',
    'src/cart.ts': `
      export interface Cart { items: string[] }
      export const ok = validateCart(1)`,
  })
  project.exits(0, ['remove', 'Cart'], [/validateCart/, /cart\.ts:2/])
  expect(project.read('bagsakan.toml')).not.toContain('validateCart')
  expect(names(project.load(VALIDATORS))).toEqual(['validateCart'])
})

test('an `add` that fails for one of its types changes neither file', () => {
  const project = createProject({ 'src/types.ts': 'export interface User { name: string }' })
  project.exits(1, ['add', 'User', 'Ghost'], [/Ghost/])
  expect([project.exists('bagsakan.toml'), project.exists(VALIDATORS)]).toEqual([false, false])
})

test('`add` follows a custom pattern, and `--from` takes a module of the project', () => {
  const project = createProject({
    'bagsakan.toml': 'validatorPattern = "is%(type)"',
    'src/login.ts': 'export interface Account { password: string }',
    'src/social.ts': 'export interface Account { handle: string }',
  })
  const { isAccount } = project.generate({ args: ['add', 'Account', '--from', './src/social'] })
  expect([{ handle: '' }, { password: '' }].map(isAccount)).toEqual([true, false])
  project.exits(0, ['--check'])
})
