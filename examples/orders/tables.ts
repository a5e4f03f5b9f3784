// The one table. Its row type is inferred by Drizzle, so bagsakan asks the project's compiler for it.
import { integer, jsonb, pgTable, serial, text } from 'drizzle-orm/pg-core'

export interface Line {
  sku: string
  /** @integer @minimum 1 */
  quantity: number
  cents: number
}

export const orders = pgTable('orders', {
  id: serial('id').primaryKey(),
  /** @format email */
  customer: text('customer').notNull(),
  // The database enforces neither of these two types: they are only claims, until a guard checks them.
  status: text('status', { enum: ['open', 'paid', 'shipped'] }).notNull(),
  lines: jsonb('lines').$type<Line[]>().notNull(),
  discountCents: integer('discount_cents'),
})

export type Order = typeof orders.$inferSelect
