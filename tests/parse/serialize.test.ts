// What serialize writes, and the type that it says that has.
import { expect, test } from 'vitest'
import { generate } from './support.ts'

const DAY = '1970-01-01T00:00:00.000Z'

test('it writes new data with the keys of the type alone, and checks nothing', () => {
  const { User } = generate(`export interface User {
    /** @minLength 5 */ name: string
    note?: string | undefined
    tags: string[]
    friend?: Pick<User, 'name'> | null
  }`).types
  const user = Object.freeze({ name: 'a', note: undefined, tags: ['a'], password: 'x', friend: { name: 'b', password: 'y' } })
  const data = User.serialize(user) as typeof user
  expect(data).toStrictEqual({ name: 'a', tags: ['a'], friend: { name: 'b' } })
  expect(data.tags).not.toBe(user.tags)
})

test('a value is written as the member of its union that it is', () => {
  const { Kinds, Objects, Lists, Tagged } = generate(`
    export type Kinds = Date | bigint | Set<Date> | Map<string, Date> | URL | RegExp | Stamp | boolean | null
    interface Stamp { at?: Date }
    export type Objects = { at: Date } | { at: bigint } | { at: Date; /** @minimum 5 */ size: number }
    export type Lists = string[] | Date[] | [bigint, Date]
    export type Tagged = { kind: 'a'; /** @rename a_at */ at: Date } | { kind: 'b'; at: string } | { kind?: undefined; size: bigint }`).types
  const at = new Date(0)
  for (const [{ serialize }, value, data] of [
    [Kinds, at, DAY],
    [Kinds, 1n, '1'],
    [Kinds, new Set([at]), [DAY]],
    [Kinds, new Map([['a', at]]), { a: DAY }],
    [Kinds, new URL('a:b'), 'a:b'],
    [Kinds, /a/, /a/],
    [Kinds, { at, stray: 1 }, { at: DAY }],
    [Kinds, null, null],
    [Objects, { at: 1n }, { at: '1' }],
    [Objects, { at, size: 1 }, { at: DAY, size: 1 }],
    [Lists, ['a'], ['a']],
    [Lists, [at, at], [DAY, DAY]],
    [Lists, [1n, at], ['1', DAY]],
    [Tagged, { kind: 'a', at }, { kind: 'a', a_at: DAY }],
    [Tagged, { kind: 'b', at: 'x', stray: 1 }, { kind: 'b', at: 'x' }],
    [Tagged, { size: 1n }, { size: '1' }],
  ] as const) {
    expect.soft(serialize(value)).toStrictEqual(data)
  }
})

test('its result has the type of the data', () => {
  const { project } = generate(`
    export const cents = (amount: number): \`\${number}c\` => \`\${amount}c\`
    export interface Sale {
      /** @rename sold_at */ at: Date
      /** @encode cents */ price: number | null
      sizes: Set<bigint>
      byDay: Map<Date, URL>
      byName?: Map<string, Uint8Array> | undefined
      pair: readonly [1n, Date?]
      next?: Sale
    }`)
  project.write(
    'src/use.ts',
    `import type { serializeSale } from './validators'
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
    type Data = {
      sold_at: string
      price: \`\${number}c\` | null
      sizes: string[]
      byDay: [string, string][]
      byName?: { [key: string]: string }
      pair: ['1', string?]
      next?: Data
    }
    export const isSame: Same<ReturnType<typeof serializeSale>, Data> = true`,
  )
  expect(project.typeErrors('src/use.ts')).toEqual([])
})
