// Stands in for a database server: Drizzle's proxy driver answers every query with these rows.
import { drizzle } from 'drizzle-orm/pg-proxy'

/** In the order of the table's columns. The last two were written by an older version of the shop. */
const ROWS: unknown[][] = [
  [1, 'ana@example.com', 'paid', [{ sku: 'MANGO', quantity: 3, cents: 120 }], null],
  [2, 'ben@example.com', 'open', [{ sku: 'UBE', quantity: 2, cents: 450 }], 100],
  [3, 'carla@example.com', 'PAID', [{ sku: 'MANGO', quantity: '2', cents: 120 }], null],
  [4, 'dan', 'shipped', [{ sku: 'UBE', quantity: 0, cents: 450 }], null],
]

export const db = drizzle(async () => ({ rows: ROWS }))
