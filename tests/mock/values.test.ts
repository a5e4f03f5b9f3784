import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'
import { distinct, generate } from './support.ts'

test('values cover the type, stay small, and are the same under a seed', () => {
  const wide = Array.from({ length: 40 }, (_, at) => `k${at}?: Wide[]`).join('; ')
  const { module, many } = generate(`
    export interface User { name: string; age: number; born: Date; role: 'admin' | 'guest' | null; nick?: string; tags: string[] }
    export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
    export type Sum = { left: Sum; right: Sum; third: Sum } | { value: number }
    export interface Wide { ${wide} }
    export type Odd = [unknown, {}, object, symbol, () => void, void, { __proto__: 1; constructor: 2; [Symbol.iterator]: 3 }, never?]`)
  const users = many('User')
  expect(distinct(users.map(({ role }) => role))).toEqual(['admin', 'guest', null])
  expect(distinct(users.map((it) => 'nick' in it))).toEqual([false, true])
  expect(distinct(users.map(({ tags }) => tags.length))).toEqual([0, 1, 2, 3])
  for (const { name, age, born } of users) expect(`${name} ${age} ${born.getUTCFullYear()}`).toMatch(/^[a-z ]+ \d{1,3} 202[3-5]$/)
  for (const type of ['Json', 'Sum', 'Wide']) expect(Math.max(...many(type).map((it) => JSON.stringify(it).length))).toBeLessThan(1500)
  expect(distinct(many('Wide').flatMap(Object.keys))).toHaveLength(40)
  many('Odd')
  expect(module.mockUser(undefined, { seed: 7 })).toMatchInlineSnapshot(`
    {
      "age": 46,
      "born": 2024-06-02T08:45:00.000Z,
      "name": "mango",
      "nick": "hazel",
      "role": "admin",
      "tags": [
        "jade",
        "candle",
      ],
    }
  `)
  expect(distinct(Array.from({ length: 20 }, module.mockUser).map((it) => JSON.stringify(it))).length).toBeGreaterThan(15)
})

test('recursive values keep to a small maxDepth', () => {
  generate('export interface Node { next: Node | null; all: Node[] }', { 'bagsakan.toml': 'maxDepth = 2' }).many('Node')
})

test('overrides are set as given, choose the member of a union, and are typed', () => {
  const { project, module, many } = generate(`
    export const isIban = (text: string) => text.startsWith('PH')
    export const match = (it: { pin: string; again: string }) => it.pin === it.again
    export interface Account { /** @refine isIban */ iban: string; /** @minimum 0 */ balance: number }
    /** @refine match */
    export interface Signup { /** @format uuid */ pin: string; /** @format uuid */ again: string }
    export type Event = { type: 'click'; x: number } | { type: 'key' | 'up'; key: string } | null
    export type Names = string[]`)
  expect(() => module.mockAccount()).toThrow(/Account\.iban: @refine isIban refused 100 tries/)
  expect(module.mockAccount({ iban: 'PH1', balance: -1 })).toEqual({ iban: 'PH1', balance: -1 })
  expect(() => module.mockSignup()).toThrow(/Signup: @refine match/)
  const pin = '123e4567-e89b-42d3-a456-426614174000'
  expect(module.mockSignup({ pin, again: pin })).toEqual({ pin, again: pin })
  expect(distinct(many('Event', 20, { type: 'up' }).map((it) => Object.keys(it).join()))).toEqual(['type,key'])
  expect(distinct(many('Event', 20, { x: 1 }).map(({ type }) => type))).toEqual(['click'])
  const uses = ['mockAccount({ balance: 1 }).iban.length', "mockAccount({ balance: '1' })", 'mockAccount({ other: 1 })', "mockEvent({ type: 'key' })", 'mockNames([])']
  project.write('src/uses.ts', `import { mockAccount, mockEvent, mockNames } from './validators'; ${uses.join('\n')}`)
  expect(project.typeErrors('src/uses.ts')).toHaveLength(3)
})

test('an example is used where it is valid, and stands in for what cannot be made', () => {
  const { many } = generate(String.raw`
    export const isIban = (text: string) => text.startsWith('PH')
    /** @example "PH12" @refine isIban */
    export type Iban = string
    export interface Note {
      iban: Iban
      /** @example "2024-02-29" */ at: Date
      /** @example "a" @example "b" */ choice?: string
      /** @example "no address" @format email */ mail: string
      /** @uniqueItems @minItems 3 */ tags: Tag[]
    }
    /** @example "rice" */
    export type Tag = string`)
  const notes = many('Note')
  expect(distinct(notes.map(({ iban, at }) => iban + at.toISOString()))).toEqual(['PH122024-02-29T00:00:00.000Z'])
  expect(distinct(notes.map(({ choice }) => choice))).toEqual(['a', 'b', undefined])
  expect(notes.every(({ tags }) => tags.includes('rice'))).toBe(true)
})

test('classes and built-ins are real instances', () => {
  const builtIns = `RegExp URL URLSearchParams Error AggregateError Promise<1> ArrayBuffer DataView ArrayBufferView Uint8Array
    BigInt64Array Blob File FormData Headers WeakMap<object,1> WeakRef<object> Map<Date,Set<1|2>> Intl.Locale Intl.NumberFormat String`
  const { project, module, many } = generate(`
    export class Person { first = ''; last = ''; get full(): string { return this.first + ' ' + this.last } greet() { return 'Hi ' + this.first } }
    export class Lazy { private cache = { size: 1 }; get size(): number { return this.cache.size } }
    export class HttpError extends Error { status = 500; isFatal() { return this.status > 499 } }
    export class Stack extends Array<number> { top() { return this[0] } }
    class Secret { #key = 1 }
    export { Secret }
    export interface Holder { secret?: Secret; either: Secret | null }
    export type Callable = { (): void; label: string }
    export type BuiltIns = [${builtIns.split(/\s+/).join(', ')}]`, {}, { packages: ['typescript'] })
  for (const it of many('Person', 10)) expect([it.full, it.greet()]).toEqual([`${it.first} ${it.last}`, `Hi ${it.first}`])
  for (const type of ['Lazy', 'HttpError', 'Stack']) expect(many(type, 10)[0]).toBeInstanceOf(module[type])
  for (const type of ['Callable', 'BuiltIns']) many(type, 10)
  expect(distinct(many('Holder', 20).map((it) => JSON.stringify(it)))).toEqual(['{"either":null}'])
  const warnings = project.diagnostics(0).filter(({ code }) => code === 'unmockable')
  expect(warnings.map(({ message }) => message)).toEqual(['`mockHolder` does without `Holder.secret`: only its own constructor can make a `Secret`'])
})

test('a decoder makes the values of its type', () => {
  const { many } = generate(
    `
    import { ObjectId } from 'bson'
    import { Decimal } from 'decimal.js'
    import { DateTime } from 'luxon'
    /** @decoder */ export const readDecimal = (text: string): Decimal => new Decimal(text)
    /** @encoder */ export const writeDecimal = (it: Decimal): string => it.toString()
    /** @decoder */ export const readId = (text: string): ObjectId => new ObjectId(text)
    /** @encoder */ export const writeId = (it: ObjectId): string => it.toHexString()
    /** @decoder */ export const readTime = (text: string): DateTime => DateTime.fromISO(text, { zone: 'utc' })
    /** @encoder */ export const writeTime = (it: DateTime): string => it.toISO() ?? ''
    export interface Sale { id: ObjectId; price: Decimal; at: DateTime }`,
    {},
    { packages: ['bson', 'decimal.js', 'luxon', '@types/luxon'] },
  )
  for (const { id, price, at } of many('Sale', 30)) {
    expect(`${id.toHexString()} ${price.isFinite()} ${at.toISODate()}`).toMatch(/^[\da-f]{24} true 202\d-/)
  }
})

test('a bundle that imports only the guard holds nothing of mock or stringify', () => {
  const types = 'export interface User { /** @pattern ^a */ name: string; tags?: Set<string>; pet: { a: 1 } | { b: 2 } }'
  const [alone, beside] = ['', ', mockUser, stringifyUser'].map((more) => {
    const project = createProject({ 'src/types.ts': `${types}\nexport { validateUser${more} } from './validators'` })
    project.exits(0)
    const stdin = { contents: "export { validateUser } from './src/validators'", resolveDir: project.root }
    return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text.length
  })
  expect(beside).toBe(alone)
})
