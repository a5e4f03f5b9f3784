// The sources of a made-up application whose types come from Zod schemas and Drizzle tables, or are written out.
import type { Files } from './workspace.ts'

/** Only the declarations of the types differ between the two. The schemas, the tables and their users are the same. */
export type Spelling = 'inferred' | 'written'

const FEATURES = 25
const TYPES_PER_FEATURE = 10
export const TYPES = FEATURES * TYPES_PER_FEATURE

/** Every schema file imports it. */
export const SHARED_FILE = 'src/lib/schemas.ts'
/** Four other features import it, as the schemas of a feature in the middle of an application would be. */
export const FEATURE_FILE = 'src/features/feature2/schema.ts'
/** A key of a schema in each of those two files, for a benchmark to rename. */
export const EDITED_KEY = 'revision'

const SETTINGS = `exportAll = ["src/features/*/schema.ts", "src/db/tables/*.ts"]

[warnings]
rules-not-in-type = "off"
`

const SHARED = `import { z } from 'zod'

export const id = z.uuid()
export const money = z.object({ amount: z.number().int(), currency: z.enum(['EUR', 'PHP', 'USD']) })
export const address = z.object({ street: z.string().min(1), city: z.string(), zip: z.string().optional() })
export const stamped = z.object({
  id, createdAt: z.coerce.date(), updatedAt: z.date().nullable(), ${EDITED_KEY}: z.int(),
})
export const paging = z.object({ cursor: z.string().optional(), limit: z.coerce.number().max(100).default(20) })
export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.string().nullable(), total: z.number() })
`

const SHARED_TYPES = `
export type Money = { amount: number; currency: 'EUR' | 'PHP' | 'USD' }
export type Address = { street: string; city: string; zip?: string | undefined }
export type Stamped = { id: string; createdAt: Date; updatedAt: Date | null; ${EDITED_KEY}: number }
`

const COLUMNS = `import { timestamp, uuid } from 'drizzle-orm/pg-core'

export const stamps = {
  id: uuid('id').primaryKey().defaultRandom(),
  createdAt: timestamp('created_at').notNull().defaultNow(),
  updatedAt: timestamp('updated_at'),
}
`

const CLIENT = `import { drizzle } from 'drizzle-orm/pg-proxy'

export const db = drizzle(async () => ({ rows: [] }))
`

/** Features form a tree of imports, so references cross files without forming one chain as long as the project. */
function parentOf(n: number): number | undefined {
  return n > 0 ? (n - 1) >> 2 : undefined
}

function declare(spelling: Spelling, types: [name: string, inferred: string, written: string][]): string {
  const lines = types.map(([name, inferred, written]) => [name, spelling === 'inferred' ? inferred : written])
  return lines.map(([name, type]) => `export type ${name} = ${type}\n`).join('')
}

/** Keys and literals carry the feature's number, so no two features have types that could be merged. */
function schemaSource(n: number, spelling: Spelling): string {
  const parent = parentOf(n)
  const ifChild = (text: string): string => (parent === undefined ? '' : text)
  const state = `'draft' | 'live-${n}' | 'closed'`
  const fields = `title: string; state: ${state}; lines: Line${n}[]; labels: Record<string, string>
  shipTo?: Address | undefined; ${ifChild(`owner: Summary${parent} | null`)}`
  const types = declare(spelling, [
    [`Line${n}`, `z.infer<typeof line${n}>`, `{
  sku${n}: string; quantity: number; price: Money; size?: [number, number] | undefined; ${EDITED_KEY}: number
}`],
    [`Entity${n}`, `z.infer<typeof entity${n}>`, `Stamped & {\n  ${fields}\n}`],
    [`Summary${n}`, `z.infer<typeof summary${n}>`, `{ id: string; title: string; state: ${state} }`],
    [`Draft${n}`, `z.infer<typeof draft${n}>`, `{\n  ${fields}\n  note${n}?: string | undefined\n}`],
    [`Listing${n}`, `z.infer<typeof listing${n}>`, `{ items: Entity${n}[]; next: string | null; total: number }`],
    [`Event${n}`, `z.infer<typeof event${n}>`, `
  | { type: 'created-${n}'; entity: Entity${n} }
  | { type: 'changed-${n}'; changes: { [Key in keyof Draft${n}]?: Draft${n}[Key] | undefined } }
  | { type: 'removed-${n}'; id: string; reason?: string | null | undefined }`],
  ])
  const typeImports = `import type { Address, Money, Stamped } from '../../lib/schemas'
${ifChild(`import type { Summary${parent} } from '../feature${parent}/schema'\n`)}`
  return `import { z } from 'zod'
import { address, id, money, pageOf, paging, stamped } from '../../lib/schemas'
${ifChild(`import { summary${parent} } from '../feature${parent}/schema'`)}
${spelling === 'written' ? typeImports : ''}
export const line${n} = z.object({
  sku${n}: z.string().regex(/^[A-Z]+$/),
  quantity: z.number().int().positive().default(1),
  price: money,
  size: z.tuple([z.number(), z.number()]).optional(),
  ${EDITED_KEY}: z.int(),
})
export const entity${n} = stamped.extend({
  title: z.string().trim().min(1).max(200),
  state: z.enum(['draft', 'live-${n}', 'closed']),
  lines: z.array(line${n}).min(1),
  labels: z.record(z.string(), z.string()),
  shipTo: address.optional(),
  ${ifChild(`owner: summary${parent}.nullable(),`)}
})
export const summary${n} = entity${n}.pick({ id: true, title: true, state: true })
export const draft${n} = entity${n}
  .omit({ id: true, createdAt: true, updatedAt: true, ${EDITED_KEY}: true })
  .extend({ note${n}: z.string().optional() })
export const listing${n} = pageOf(entity${n})
export const event${n} = z.discriminatedUnion('type', [
  z.object({ type: z.literal('created-${n}'), entity: entity${n} }),
  z.object({ type: z.literal('changed-${n}'), changes: draft${n}.partial() }),
  z.object({ type: z.literal('removed-${n}'), id, reason: z.string().nullish() }),
])
export const search${n} = paging.extend({ text: z.string().default('') })

${types}`
}

function tableSource(n: number, spelling: Spelling): string {
  const parent = parentOf(n)
  const ifChild = (text: string): string => (parent === undefined ? '' : text)
  const state = `'draft' | 'live-${n}' | 'closed'`
  const stamps = 'id: string; createdAt: Date; updatedAt: Date | null'
  const newStamps = 'id?: string | undefined; createdAt?: Date | undefined; updatedAt?: Date | null | undefined'
  const types = declare(spelling, [
    [`Row${n}`, `typeof records${n}.$inferSelect`, `{
  ${stamps}; title: string; state: ${state}; note${n}: string | null
  labels: Record<string, string>; archived: boolean; ${ifChild('ownerId: string | null')}
}`],
    [`NewRow${n}`, `typeof records${n}.$inferInsert`, `{
  ${newStamps}; title: string; state?: ${state} | undefined
  note${n}?: string | null | undefined; labels: Record<string, string>; archived?: boolean | undefined
  ${ifChild('ownerId?: string | null | undefined')}
}`],
    [`LineRow${n}`, `typeof lines${n}.$inferSelect`, `{
  ${stamps}; recordId: string; sku${n}: string; quantity: number; price: string
  tags: string[] | null
}`],
    [`NewLineRow${n}`, `typeof lines${n}.$inferInsert`, `{
  ${newStamps}; recordId: string; sku${n}: string
  quantity?: number | undefined; price: string; tags?: string[] | null | undefined
}`],
  ])
  return `import {
  boolean, index, integer, jsonb, numeric, pgEnum, pgTable, text, uuid, varchar,
} from 'drizzle-orm/pg-core'
import { stamps } from '../columns'
${ifChild(`import { records${parent} } from './feature${parent}'\n`)}
export const state${n} = pgEnum('state_${n}', ['draft', 'live-${n}', 'closed'])
export const records${n} = pgTable('records_${n}', {
  ...stamps,
  title: varchar('title', { length: 200 }).notNull(),
  state: state${n}('state').notNull().default('draft'),
  note${n}: text('note'),
  labels: jsonb('labels').$type<Record<string, string>>().notNull(),
  archived: boolean('archived').notNull().default(false),
  ${ifChild(`ownerId: uuid('owner_id').references(() => records${parent}.id),`)}
}, (table) => [index('records_${n}_state').on(table.state)])
export const lines${n} = pgTable('lines_${n}', {
  ...stamps,
  recordId: uuid('record_id').notNull().references(() => records${n}.id, { onDelete: 'cascade' }),
  sku${n}: text('sku').notNull(),
  quantity: integer('quantity').notNull().default(1),
  price: numeric('price', { precision: 12, scale: 2 }).notNull(),
  tags: text('tags').array(),
})

${types}`
}

/** Kept short: the more code there is that only `tsc` checks, the better bagsakan would look. */
function serviceSource(n: number): string {
  return `import { eq, ilike } from 'drizzle-orm'
import { db } from '../../db/client'
import { lines${n}, type NewLineRow${n}, records${n}, type Row${n} } from '../../db/tables/feature${n}'
import { draft${n}, type Event${n}, search${n}, type Summary${n} } from './schema'

export async function create(body: unknown): Promise<Row${n}> {
  const { title, state, labels, lines } = draft${n}.parse(body)
  const [row] = await db.insert(records${n}).values({ title, state, labels }).returning()
  const rows = lines.map((line): NewLineRow${n} => ({
    recordId: row.id,
    sku${n}: line.sku${n},
    price: (line.price.amount / 100).toFixed(2),
  }))
  await db.insert(lines${n}).values(rows)
  return row
}

export async function find(query: unknown): Promise<Summary${n}[]> {
  const { text, limit } = search${n}.parse(query)
  const rows = await db.select().from(records${n}).where(ilike(records${n}.title, text)).limit(limit)
  return rows.map(({ id, title, state }) => ({ id, title, state }))
}

export async function apply(event: Event${n}): Promise<void> {
  if (event.type === 'removed-${n}') await db.delete(records${n}).where(eq(records${n}.id, event.id))
}
`
}

export function inferredApp(spelling: Spelling): Files {
  const features = Array.from({ length: FEATURES }, (_, n) => [
    [`src/features/feature${n}/schema.ts`, schemaSource(n, spelling)],
    [`src/features/feature${n}/service.ts`, serviceSource(n)],
    [`src/db/tables/feature${n}.ts`, tableSource(n, spelling)],
  ])
  return {
    'bagsakan.toml': SETTINGS,
    [SHARED_FILE]: spelling === 'written' ? SHARED + SHARED_TYPES : SHARED,
    'src/db/columns.ts': COLUMNS,
    'src/db/client.ts': CLIENT,
    ...Object.fromEntries(features.flat()),
  }
}
