// Tags, descriptions and order, which the compiler's types have lost, and every kind of function on an answer.
import { describe, expect, test } from 'vitest'
import { type Files, type Project, tsconfig, VALIDATORS } from '../support/index.ts'
import { projectOn, QUICKEST, smallTsconfig, type Version } from './support.ts'

type Untyped = ReturnType<typeof JSON.parse>

const PACKAGES = ['zod', 'drizzle-orm']

function generated(version: Version, source: string, files: Files = {}) {
  const project = projectOn(version, { 'src/types.ts': source, 'tsconfig.json': tsconfig(), ...files }, PACKAGES)
  const exports = project.generate<Record<string, Untyped>>({ also: ['src/types.ts'] })
  /** The place and code of each issue. */
  const issues = (type: string, value: unknown): string[] =>
    (exports[`check${type}`](value).issues ?? []).map(({ path, code }) => `${path.join('.')} ${code}`.trim())
  return { project, exports, issues }
}

const warnings = (project: Project): string[] => project.diagnostics(0).map(({ code, line }) => `${code} ${line}`)

describe.each<Version>(['5.9', '7.1'])('TypeScript %s', (version) => {
  test('tags on the keys of a schema, on columns and on aliases are enforced', () => {
    const { issues } = generated(
      version,
      `
      import { integer, pgTable, QueryBuilder, text } from 'drizzle-orm/pg-core'
      import { z } from 'zod'
      /** @format email */
      export type Email = string
      export interface Place { /** @minLength 2 */ city: string }

      const guest = z.object({
        /** @maxLength 3 */
        name: z.string(),
        /** @minimum 18 */ age: z.number().optional(),
        mail: z.custom<Email>(),
        place: z.custom<Place>(),
      })
      export type Guest = z.infer<typeof guest>
      export type Patch = Partial<Omit<Guest, 'place'>>

      const stamps = { /** @minimum 0 */ version: integer('version').notNull() }
      const rooms = pgTable('rooms', {
        /** @pattern ^R */
        name: text('name').notNull(),
        owner: text('owner').$type<Email>(),
        ...stamps,
      })
      export type Room = typeof rooms.$inferSelect
      const renamed = () => new QueryBuilder().select({ title: rooms.name }).from(rooms)
      export type Title = ReturnType<typeof renamed>['_']['result'][number]
      /** @maxLength 2 */
      const code = z.string()
      const country = z.object({ code })
      export type Country = z.infer<typeof country>
      export { checkCountry, checkTitle } from './validators'
      export type NewRoom = typeof rooms.$inferInsert
      export type RoomErrors = { [K in keyof Room]?: string }
      export type GuestErrors = { [K in keyof Guest]?: string }
      export { checkGuest, checkGuestErrors, checkNewRoom, checkPatch, checkRoom, checkRoomErrors } from './validators'`,
    )
    const guest = { name: 'Anastasia', age: 3, mail: 'none', place: { city: 'C' } }
    expect(issues('Guest', guest)).toEqual(['name maxLength', 'age minimum', 'mail format', 'place.city minLength'])
    expect(issues('Guest', { name: 'Ana', mail: 'a@b.co', place: { city: 'Cebu' } })).toEqual([])
    expect(issues('Patch', guest)).toEqual(['name maxLength', 'age minimum', 'mail format'])
    const room = { name: 'Q', owner: 'none', version: -1 }
    for (const type of ['Room', 'NewRoom']) {
      expect(issues(type, room)).toEqual(['version minimum', 'name pattern', 'owner format'])
      expect(issues(type, { name: 'R1', owner: null, version: 0 })).toEqual([])
    }
    expect([issues('Title', { title: 'Q' }), issues('Country', { code: 'PHL' })]).toEqual([
      ['title pattern'],
      ['code maxLength'],
    ])
    // These take only the names of the keys.
    expect(issues('RoomErrors', { name: 'is too short' })).toEqual([])
    expect(issues('GuestErrors', { name: 'is too short' })).toEqual([])
  })

  test('tags travel through what is written around an inferred type', () => {
    const { issues } = generated(
      version,
      `
      /** @format email */
      type Email = string
      /** @minItems 1 */
      type Some<T> = T[]
      const cat = () => ({ kind: 'cat' as const, lives: 9 })
      const dog = () => ({ kind: 'dog' as const, tricks: 0 })
      export const isAlive = (cat: Cat) => cat.lives > 0
      /** @refine isAlive */
      type Cat = ReturnType<typeof cat>
      /** @strict */
      type Dog = ReturnType<typeof dog>
      interface Pair<A, B> { first: A; second: B }
      export interface Owner extends Omit<Dog, 'kind'> {
        mail: Email | 'none' | null
        /** @maxItems 2 */
        pets: Some<Cat | Dog>
        pair: Pair<Email, Cat>
        byKind: Record<Cat['kind'], Email>
        vet?: Partial<Cat>
      }
      const profile = (mail: Email, owner: Owner) => ({ mail, animals: owner.pets })
      export type Profile = ReturnType<typeof profile>
      export { checkOwner, checkProfile } from './validators'`,
    )
    const [cat, dog] = [
      { kind: 'cat', lives: 1, more: 1 },
      { kind: 'dog', tricks: 1 },
    ]
    const owner = {
      tricks: 1,
      mail: 'none',
      pets: [cat, dog],
      pair: { first: 'a@b.co', second: cat },
      byKind: { cat: 'a@b.co' },
      vet: {},
    }
    expect(issues('Owner', owner)).toEqual([])
    expect(issues('Owner', { ...owner, mail: 'some', pets: [], more: 1 })).toEqual([
      'mail format',
      'pets minItems',
      'more unknown_key',
    ])
    expect(
      issues('Owner', {
        ...owner,
        pets: [
          { ...cat, lives: 0 },
          { ...dog, more: 1 },
        ],
      }),
    ).toEqual(['pets.0 refine', 'pets.1.more unknown_key'])
    expect(
      issues('Owner', { ...owner, pair: { first: 'a', second: { ...cat, lives: 0 } }, byKind: { cat: 'a' } }),
    ).toEqual(['pair.first format', 'pair.second refine', 'byKind.cat format'])
    expect(issues('Profile', { mail: 'a', animals: [cat, cat, cat] })).toEqual(['mail format', 'animals maxItems'])
  })

  test('tags hold in the types that are written in the body of a function', () => {
    const { issues } = generated(
      version,
      `
      /** @format email */
      type Email = string
      /** @minLength 9 */
      type Hidden = string
      function make(text: string, given: { mail?: Email }) {
        /** @maxLength 0 */
        type Empty = string
        type Hidden = string
        type Again = Email
        interface Local { mail: Email }
        const list: (Email | null)[] = [text]
        const local: Local = { mail: text }
        const [cast, sure] = [text as Email, given.mail!]
        return {
          cast: cast as Email, angled: <Email>sure, sure: (given.mail!), list, local,
          again: text as Again, empty: text as Empty, hidden: text as Hidden,
        }
      }
      export type Made = ReturnType<typeof make>
      export { checkMade } from './validators'`,
    )
    const of = (mail: string) => ({ cast: mail, angled: mail, sure: mail, list: [mail], local: { mail }, again: mail })
    expect(issues('Made', { ...of('a@b.co'), empty: '', hidden: '' })).toEqual([])
    expect(issues('Made', { ...of('none'), empty: 'a', hidden: '' })).toEqual([
      ...['cast', 'angled', 'sure', 'list.0', 'local.mail', 'again'].map((it) => `${it} format`),
      'empty maxLength',
    ])
  })

  test('a tag follows an indexed access, but not a value that may have changed', () => {
    const { issues } = generated(
      version,
      `
      const row = () => ({ /** @minLength 3 */ name: '' })
      export type Named = { title: ReturnType<typeof row>['name'] }
      function make(options: { /** @minimum 5 */ size?: number }, /** @minimum 5 */ given: number) {
        const { size = 0 } = options
        let left = given
        left -= 100
        return { size, left }
      }
      export type Made = ReturnType<typeof make>
      export { checkMade, checkNamed } from './validators'`,
    )
    expect([issues('Named', { title: 'a' }), issues('Made', { size: 0, left: 0 })]).toEqual([['title minLength'], []])
  })

  test('every kind of function works on an answer, which need not be exported', () => {
    const { exports, project } = generated(
      version,
      `
      import { z } from 'zod'
      export class Price { constructor(public cents = Number('0')) {} get text() { return String(this.cents) } }
      const order = z.object({
        /** When it was placed. @rename placed_at */
        placed: z.date(),
        /** @default 1 */
        count: z.number(),
        price: z.instanceof(Price),
        size: z.enum(['small', 'large']),
      })
      /** One order. */
      type Order = z.infer<typeof order>
      import { assertOrder, coerceOrder, OrderSchema, parseOrder, serializeOrder } from './validators'
      export const use = (order: Order): Order => parseOrder(serializeOrder(order))
      export const others = [assertOrder, coerceOrder, OrderSchema]`,
    )
    expect(project.typeErrors('src/types.ts').filter((it) => !it.includes('TS1294'))).toEqual([])
    const wire = { placed_at: '2031-05-01T00:00:00.000Z', price: { cents: 5 }, size: 'small' }
    const order = exports.parseOrder(wire)
    expect(order).toEqual({ placed: new Date(wire.placed_at), count: 1, price: { cents: 5 }, size: 'small' })
    expect(order.price.text).toBe('5')
    expect(exports.serializeOrder(order)).toEqual({ ...wire, count: 1 })
    expect(exports.coerceOrder({ ...wire, count: '3' }).count).toBe(3)
    expect(() => exports.assertOrder({ ...order, size: 'huge' })).toThrow(/size/)
    expect(exports.OrderSchema['~standard'].jsonSchema.input({ target: 'draft-07' })).toMatchObject({
      description: 'One order.',
      properties: { placed_at: { description: 'When it was placed.' } },
    })
  })
})

test("a column's tags hold in a row that comes with its relations", () => {
  const { issues, project } = generated(
    QUICKEST,
    `
    import { relations } from 'drizzle-orm'
    import { pgTable, text } from 'drizzle-orm/pg-core'
    import type { PgRemoteDatabase } from 'drizzle-orm/pg-proxy'
    const users = pgTable('users', { /** @format email */ email: text().notNull() })
    const posts = pgTable('posts', { /** @maxLength 2 */ title: text().notNull(), by: text() })
    const links = relations(posts, ({ one }) => ({ author: one(users, { fields: [posts.by], references: [users.email] }) }))
    const schema = { users, posts, links }
    const feed = (db: PgRemoteDatabase<typeof schema>) => db.query.posts.findMany({ with: { author: true } })
    export type Post = Awaited<ReturnType<typeof feed>>[number]
    export { checkPost } from './validators'`,
  )
  expect(issues('Post', { title: 'long', by: null, author: { email: 'a' } })).toEqual([
    'title maxLength',
    'author.email format',
  ])
  expect(warnings(project)).toEqual([])
})

test('a written type that an answer holds has one check, shared with the requests that need no compiler', () => {
  const { project } = generated(
    QUICKEST,
    `
    export interface Place { city: string; street: string; floor?: number }
    const visit = (place: Place) => ({ from: place, to: [place] })
    export type Visit = ReturnType<typeof visit>
    export interface Trip { home: Place; first: Visit; last: Visit }
    export interface Office { place: Place }
    export { validateOffice, validateTrip, validateVisit } from './validators'`,
  )
  const code = project.read(VALIDATORS)
  expect(code.match(/\.city\b/g)).toHaveLength(1)
  expect(code.match(/\.from\b/g)).toHaveLength(1)
})

test("each request for a schema's output warns that the schema's own rules are not checked", () => {
  const { project } = generated(
    QUICKEST,
    `
    import { z } from 'zod'
    const name = z.string().min(3)
    export type Name = z.infer<typeof name>
    export interface Person { name: Name }
    const plain = () => ({ id: 1 })
    export type Plain = ReturnType<typeof plain>
    export { parseName, validateName, validatePerson, validatePlain } from './validators'`,
  )
  expect(warnings(project)).toEqual(Array(3).fill('rules-not-in-type 3'))
  project.exits(1, ['--deny-warnings'])
  project.write('bagsakan.toml', '[warnings]\nrules-not-in-type = "off"\n')
  project.exits(0, ['--deny-warnings'])
})

test('a tag that cannot be traced to its key, or fits nothing there, is reported', () => {
  const { project, issues } = generated(
    QUICKEST,
    `
    declare function rename<T>(keys: T): { [K in keyof T & string as \`\${K}\`]: T[K] }
    const few = () => rename({ /** @minimum 1 */ id: 1, name: '', inner: { id: 2, size: 3 } })
    export type Id = Pick<ReturnType<typeof few>, 'id'>
    const make = () => ({ /** @minLength 1 */ count: 1 })
    export type Made = ReturnType<typeof make>
    export { checkId, checkMade } from './validators'`,
  )
  expect(issues('Id', { id: 0 })).toEqual([])
  expect(warnings(project)).toEqual(['ignored-tag 2', 'ignored-tag 4'])
})

test.each<Version>(['5.0', '7.1'])(
  'TypeScript %s keeps an optional key apart from `undefined`, and is always strict',
  (version) => {
    const source = `
    const make = (options: { a?: string; b?: string | undefined }, list: string[]) => ({ ...options, c: list.pop() })
    export type Made = ReturnType<typeof make>
    export { checkMade } from './validators'`
    const exact = generated(version, source, { 'tsconfig.json': smallTsconfig({ exactOptionalPropertyTypes: true }) })
    expect(exact.issues('Made', { a: undefined, b: undefined, c: undefined })).toEqual(['a type'])
    const lax = generated(version, source, { 'tsconfig.json': smallTsconfig({ strict: false }) })
    expect(lax.issues('Made', { a: undefined, b: null, c: undefined })).toEqual(['b type'])
  },
)

test('the `prototype` of a built-in class is not taken for an instance', () => {
  const { issues } = generated(QUICKEST, "export type Clock = typeof Date\nexport { checkClock } from './validators'")
  expect([issues('Clock', Date), issues('Clock', {})]).toEqual([[], ['type']])
})

test('members of a union that look alike each keep their own tags, as do those that a tagged one absorbs', () => {
  const source = `
    /** @format uuid */ type Uuid = string
    /** @maxLength 1 */ type Key = string | number
    /** @minItems 1 */ type Counts = number[]
    export type Lists = Counts | boolean[] | Uuid[]
    export type Wide = Uuid | \`id-\${number}\`
    export type Absorbed = { id: Uuid | Key }
    export type Twins = { /** @minimum 5 */ at: number } | { /** @maximum 0 */ at: number }
    export { checkAbsorbed, checkLists, checkTwins, checkWide } from './validators'`
  const { issues } = generated('5.9', source, { 'bagsakan.toml': 'compiler = "always"' })
  const uuid = '123e4567-e89b-12d3-a456-426614174000'
  const verdicts = (type: string, values: unknown[]): boolean[] => values.map((it) => issues(type, it).length === 0)
  expect(verdicts('Lists', [[1], [true], [uuid], ['a']])).toEqual([true, true, true, false])
  expect(verdicts('Wide', [uuid, 'id-1', 'a'])).toEqual([true, true, false])
  expect(verdicts('Absorbed', [{ id: uuid }, { id: 'a' }, { id: 'ab' }])).toEqual([true, true, false])
  expect(verdicts('Twins', [{ at: 5 }, { at: 0 }, { at: 2 }])).toEqual([true, true, false])
})

test('tags that look at the values of a list or object survive a mapped type that leaves those alone', () => {
  const source = `
    export const isNamed = (value: { name: string }): boolean => value.name !== ''
    interface Shelf { /** @uniqueItems */ labels: string[]; /** @refine isNamed */ owner: { name: string } }
    type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }
    export type Kept = Frozen<Shelf>
    export { checkKept } from './validators'`
  const { issues } = generated(QUICKEST, source, { 'bagsakan.toml': 'compiler = "always"' })
  expect(issues('Kept', { labels: ['a', 'a'], owner: { name: '' } })).toEqual(['labels.1 uniqueItems', 'owner refine'])
})
