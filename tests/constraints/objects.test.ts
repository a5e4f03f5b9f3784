// Tags on objects, and those that tie keys together.
import { test } from 'vitest'
import { judge } from '../issues/support.ts'

test('records and maps have key counts', () => {
  const { expectKeys } = judge(
    'Shop',
    `export interface Shop {
      /** @minProperties 1 @maxProperties 2 */ prices?: Record<string, number>
      /** @minProperties 1 @maxProperties 2 */ hours?: Map<string, number>
      /** @minProperties 1 */ patch?: { name?: string }
    }`,
  )
  const three = { a: 1, b: 2, c: 3 }
  expectKeys([
    ['prices', null, { a: 1 }, { a: 1, b: 2 }],
    ['prices', 'minProperties', {}],
    ['prices', 'maxProperties', three],
    ['hours', null, new Map([['a', 1]])],
    ['hours', 'minProperties', new Map()],
    ['hours', 'maxProperties', new Map(Object.entries(three))],
    ['patch', null, { name: '' }],
    ['patch', 'minProperties', {}],
  ])
})

test('@strict binds its own object only, and on a property only that use of the type', () => {
  const { expectRows } = judge(
    'Shop',
    `interface Owner { name?: string }
    /** @strict */
    export interface Shop { owner?: Owner; /** @strict */ tenant?: Owner }`,
  )
  expectRows([
    [{ owner: { age: 1 }, tenant: { name: '' } }],
    [{ onwer: {} }, 'unknown_key:onwer'],
    [{ tenant: { age: 1 } }, 'unknown_key:tenant.age'],
  ])
})

test('@atLeastOne is reported at its object', () => {
  const { expectKeys } = judge(
    'Shop',
    `/** @atLeastOne mail phone */
    interface Contact { mail?: string; phone?: string | null; note?: string }
    export interface Shop { contact: Contact }`,
  )
  expectKeys([
    ['contact', null, { phone: '' }, { phone: null }, { mail: 'm', phone: 'p' }],
    ['contact', 'atLeastOne', {}, { note: 'n' }, { mail: undefined }],
  ])
})

test('@requires and @excludes point at the key to add or remove, and an undefined key is absent', () => {
  const { expectRows } = judge(
    'Shipment',
    `export interface Shipment {
      /** @requires width depth */ height?: number
      width?: number
      depth?: number
      /** @excludes street town */ locker?: string
      street?: string
      town?: string
    }`,
  )
  expectRows([
    [{}],
    [{ width: 1, street: 's' }],
    [{ height: 1, width: 0, depth: 0, locker: 'l' }],
    [{ height: undefined, locker: '', town: undefined }],
    [{ height: 0 }, 'requires:width', 'requires:depth'],
    [{ height: 1, width: 1, depth: undefined }, 'requires:depth'],
    [{ locker: '', town: '' }, 'excludes:town'],
  ])
})

test('@requiredIf takes any JSON literal, and compares strictly', () => {
  const { expectRows } = judge(
    'Payment',
    `export interface Payment {
      by?: string | number | boolean | null
      /** @requiredIf by "gift card" */ code?: string
      /** @requiredIf by true */ proof?: string
      /** @requiredIf by -1.5 */ reason?: string
      /** @requiredIf by null */ excuse?: string
    }`,
  )
  expectRows([
    [{}],
    [{ by: 'true' }],
    [{ by: 1 }],
    [{ by: 'gift card', code: '' }],
    [{ by: 'gift card', code: undefined }, 'requiredIf:code'],
    [{ by: true }, 'requiredIf:proof'],
    [{ by: -1.5 }, 'requiredIf:reason'],
    [{ by: null }, 'requiredIf:excuse'],
  ])
})

test('a key that all objects inherit is not present to these tags', () => {
  const source =
    'export interface Row { /** @requires constructor */ a?: 1; constructor?: string; /** @excludes a */ valueOf?: string }'
  judge('Row', source).expectRows([[{ a: 1 }, 'requires:constructor'], [{ a: 1, constructor: 'c' }]])
})
