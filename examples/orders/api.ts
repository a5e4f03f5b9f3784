// The server's side. `getReport` has no return type, so the compiler gives the type of its result too.
import { db } from './database.ts'
import { type Order, orders } from './tables.ts'
import { checkOrder, formatIssues } from './validators.ts'

function totalOf({ lines, discountCents }: Order): number {
  return lines.reduce((sum, { quantity, cents }) => sum + quantity * cents, 0) - (discountCents ?? 0)
}

export async function getReport() {
  const rows = await db.select().from(orders)
  const checked = rows.map((row) => ({ id: row.id, result: checkOrder(row) }))
  const sound = checked.flatMap(({ result }) => (result.success ? [result.data] : []))
  return {
    totals: sound.map((order) => ({ id: order.id, status: order.status, cents: totalOf(order) })),
    skipped: checked.flatMap(({ id, result }) => (result.success ? [] : [{ id, why: formatIssues(result.issues) }])),
  }
}

export type Report = Awaited<ReturnType<typeof getReport>>
