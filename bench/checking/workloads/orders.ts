// Orders with three faults each, all of which must be listed.
import { times, type Workload } from './workload.ts'

const TYPES = `
export interface Subject {
  /** @minLength 1 */
  id: string
  status: 'open' | 'paid' | 'shipped'
  customer: {
    name: string
    vip: boolean
    address: {
      street: string
      city: string
      /** @pattern ^[0-9]{5}$ */
      zip: string
    }
  }
  /** @minItems 1 */
  lines: {
    sku: string
    /** @minimum 1 */
    quantity: number
    price: number
  }[]
  note?: string
}
`

/** A faulty order has one fault at the top, one in the customer and one in a line, of varying sorts. */
function createOrder(n: number, isFaulty: boolean): object {
  const lines = Array.from({ length: 1 + (n % 5) }, (_, at) => ({
    sku: `sku-${n + at}`,
    quantity: 1 + at,
    price: 9.5 + n,
  }))
  const address = { street: `${n} Mill Lane`, city: 'Springfield', zip: String(10_000 + n) }
  const customer = { name: `Customer ${n}`, vip: n % 7 === 0, address }
  const status = ['open', 'paid', 'shipped'][n % 3]
  const order = { id: `order-${n}`, status, customer, lines, ...(n % 4 === 0 && { note: 'Leave it at the door' }) }
  if (!isFaulty) return order
  Object.assign(order, [{ status: 'lost' }, { id: n }][n % 2])
  Object.assign(customer, [{ name: undefined }, { vip: 'yes' }, { address: { ...address, zip: 'none' } }][n % 3])
  Object.assign(lines[(n % 11) % lines.length] ?? {}, n % 7 < 4 ? { quantity: 0 } : { price: '9.50' })
  return order
}

export const orders: Workload = {
  id: 'issues',
  title: 'All issues of an order with three faults',
  job: 'explain',
  types: () => TYPES,
  inputs: () => ({
    timed: times(1000, (n) => createOrder(n, true)),
    answer: 3,
    others: times(20, (n) => createOrder(n, false)),
  }),
}
