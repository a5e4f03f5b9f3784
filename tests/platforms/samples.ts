// Projects whose output could depend on the platform: by the order of names, the spelling of paths or line ends.
import fs from 'node:fs'
import path from 'node:path'
import { REPOSITORY } from '../support/project.ts'

const compilerOptions = { strict: true, module: 'preserve', lib: ['es2022'], types: [], paths: { '@/*': ['./src/*'] } }
const BASE = { 'package.json': '{ "type": "module" }\n', 'tsconfig.json': JSON.stringify({ compilerOptions }, null, 2) }

// `/` sorts before the digits and capitals, and `\` after them.
const SOURCES = {
  'src/order/item.ts': `
import { isEven } from '../rules/is-even'
export interface Item {
  /**
   * What the warehouse calls it,
   * over two lines.
   * @pattern ^[a-z]+$
   * @message Use small
   * letters
   */
  sku: string
  /** @refine isEven */
  count: number
}
export enum Size { Small = 1e21, Large = 0.1 + 0.2 }
export type Note = \`first
second\`
`,
  'src/order2/item.ts': 'export interface Item { next?: Item; weight: number }\n',
  'src/orderB/Item.ts': 'export interface Item { next?: Item; colour: "é" | "E" | "e" }\n',
  'src/rules/is-even.ts': 'export const isEven = (n: number): boolean => n % 2 === 0\n',
  'src/money.ts': 'export class Money {\n  cents = 0n\n}\n',
  'src/order/global.d.ts': 'interface Extras { a: 1 }\n',
  'src/order2/global.d.ts': 'interface Extras { b: 2 }\n',
  'src/orderB/global.d.ts': 'interface Extras { c: 3 }\n',
  'node_modules/@shop/places/package.json': '{ "exports": { "./*": { "types": "./dist/*.d.ts" } } }\n',
  'node_modules/@shop/places/dist/address.d.ts': 'export interface Address { lines: string[] }\n',
  'src/order.ts': `
import type { Address } from '@shop/places/address'
import type { Item, Note, Size } from '@/order/item'
import type { Money } from './money.js'
export interface Order extends Extras {
  items: [Item, import('./order2/item').Item, import('./orderB/Item').Item]
  /** @default "2031-05-01" */ at: Date
  to: Address
  total: Money
  note: Note
  size: Size
}
`,
}

const PINS =
  'include = ["validateOrder", "checkOrder", "parseOrder", "serializeOrder", "OrderSchema", "validateAddress"]\n'

const installed = (name: string): [string, string] => [name, fs.readFileSync(path.join(REPOSITORY, name), 'utf8')]

export const SAMPLES: Record<string, Record<string, string>> = {
  app: { ...BASE, ...SOURCES, 'bagsakan.toml': PINS },
  javascript: { ...BASE, ...SOURCES, 'bagsakan.toml': `${PINS}validatorFile = "generated/deep/guards.js"\n` },
  compiler: { ...BASE, ...SOURCES, 'bagsakan.toml': `${PINS}compiler = "always"\n` },
  webhooks: {
    ...BASE,
    ...Object.fromEntries(
      ['package.json', 'schema.d.ts'].map((it) => installed(`node_modules/@octokit/webhooks-types/${it}`)),
    ),
    'src/app.ts':
      "import type { WebhookEvent } from '@octokit/webhooks-types'\nvalidateWebhookEvent(1)\ncheckWebhookEvent(1)\n",
  },
}
