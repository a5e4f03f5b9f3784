// A wide union, a tree, a table and a record.
import { edited, picker, times, type Workload } from './workload.ts'

const NOUNS = ['user', 'order', 'invoice', 'payment', 'shipment', 'review', 'coupon', 'session']
const VERBS = ['created', 'updated', 'deleted', 'archived']
/** Each member of the union has one key of its own, of one of these types. */
const DETAILS = [
  { type: 'string', value: (n: number) => `text ${n}` },
  { type: 'number', value: (n: number) => n },
  { type: 'boolean', value: (n: number) => n % 2 === 0 },
]
const EVENTS = NOUNS.flatMap((noun) => VERBS.map((verb) => ({ tag: `${noun}.${verb}`, key: `${noun}_${verb}` }))).map(
  (event, n) => ({ ...event, detail: DETAILS[n % DETAILS.length] }),
)

function createEvent({ tag, key, detail }: (typeof EVENTS)[number], n: number): object {
  return { type: tag, id: `event-${n}`, at: 1_000_000 + n, [key]: detail?.value(n) }
}

export const union: Workload = {
  id: 'union',
  title: `Discriminated union of ${EVENTS.length}`,
  job: 'allow',
  types: () => {
    const members = EVENTS.map(({ tag, key, detail }) => `{ type: '${tag}'; id: string; at: number; ${key}: ${detail?.type} }`)
    return `export type Subject =\n  | ${members.join('\n  | ')}\n`
  },
  inputs: () => {
    const pick = picker()
    const others = EVENTS.flatMap((event) =>
      ['type', 'id', 'at', event.key].map((key) => edited(createEvent(event, 0), key, key === 'type' ? 'user.lost' : null)),
    )
    return { timed: times(1000, (n) => createEvent(pick(EVENTS), n)), answer: 1, others }
  },
}

interface TreeNode {
  id: number
  label: string
  children: TreeNode[]
}

export const tree: Workload = {
  id: 'tree',
  title: 'Recursive tree of 1,000 nodes',
  job: 'allow',
  types: () => 'export interface Subject { id: number; label: string; children: Subject[] }\n',
  inputs: () => {
    const pick = picker()
    const grow = (last: object = {}): TreeNode | undefined => {
      const nodes: TreeNode[] = []
      for (let id = 0; id < 1000; id++) {
        const node = { id, label: `node ${id}`, children: [], ...(id === 999 && last) }
        if (id > 0) pick(nodes).children.push(node)
        nodes.push(node)
      }
      return nodes[0]
    }
    const others = [{ id: '1' }, { label: undefined }, { children: {} }, { children: [null] }].map((last) => grow(last))
    return { timed: times(20, () => grow()), answer: 1, others }
  },
}

export const rows: Workload = {
  id: 'rows',
  title: '1,000 rows with optional keys',
  job: 'allow',
  types: () => `
export interface Row {
  id: number
  name: string
  status: 'draft' | 'review' | 'published' | 'archived'
  price: number
  note?: string
  stock?: number
}
export type Subject = Row[]
`,
  inputs: () => {
    const pick = picker()
    const row = (id: number): object => ({
      id,
      name: `Item ${id}`,
      status: pick(['draft', 'review', 'published', 'archived']),
      price: id + 0.99,
      note: pick([undefined, `Note ${id}`]),
      stock: pick([undefined, id % 50]),
    })
    const timed = times(20, () => times(1000, row))
    const faults = Object.entries({ id: '1', name: undefined, status: 'lost', price: null, note: 1, stock: null })
    return { timed, answer: 1, others: [{}, ...faults.map(([key, value]) => edited(timed[0], `999.${key}`, value))] }
  },
}

export const record: Workload = {
  id: 'record',
  title: 'Record of 500 keys',
  job: 'allow',
  types: () => 'export type Subject = Record<string, number>\n',
  inputs: () => {
    const timed = times(20, (n) => Object.fromEntries(times(500, (key) => [`sku-${n}-${key}`, n + key])))
    return { timed, answer: 1, others: [null, edited(timed[0], 'sku-0-0', null), edited(timed[0], 'sku-0-499', '1')] }
  },
}
