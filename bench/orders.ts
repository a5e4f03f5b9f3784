// One order type as each tool spells it, and pools of orders.
export const ORDER_TYPE = `
export interface Order {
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

function object(properties: Record<string, object>, optional: Record<string, object> = {}): object {
  return { type: 'object', required: Object.keys(properties), properties: { ...properties, ...optional } }
}

const string = { type: 'string' }
const number = { type: 'number' }

export const ORDER_JSON_SCHEMA = object(
  {
    id: { ...string, minLength: 1 },
    status: { enum: ['open', 'paid', 'shipped'] },
    customer: object({
      name: string,
      vip: { type: 'boolean' },
      address: object({ street: string, city: string, zip: { ...string, pattern: '^[0-9]{5}$' } }),
    }),
    lines: {
      type: 'array',
      minItems: 1,
      items: object({ sku: string, quantity: { ...number, minimum: 1 }, price: number }),
    },
  },
  { note: string },
)

export const ORDER_ZOD_SCHEMA = `z.object({
  id: z.string().min(1),
  status: z.enum(['open', 'paid', 'shipped']),
  customer: z.object({
    name: z.string(),
    vip: z.boolean(),
    address: z.object({ street: z.string(), city: z.string(), zip: z.string().regex(/^[0-9]{5}$/) }),
  }),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number().min(1), price: z.number() })).min(1),
  note: z.string().optional(),
})`

export const POOL_SIZE = 1000
export const FAULTS = 3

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

/** Parsed from text, as orders from a request are. */
export function createOrders(areFaulty: boolean): unknown[] {
  return JSON.parse(JSON.stringify(Array.from({ length: POOL_SIZE }, (_, n) => createOrder(n, areFaulty)))) as unknown[]
}
