// Published types on real data: GitHub's webhook payloads, and the syntax trees of published modules.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { readDeliveries } from '../../../examples/webhooks/payloads.ts'
import { validateWebhookEvent } from '../../../examples/webhooks/validators.ts'
import { PACKAGES } from '../../peers.ts'
import { webhookTypes } from '../../webhook-types.ts'
import { edited, type Workload } from './workload.ts'

/** The compiler's count, which tests/types/webhooks.test.ts confirms payload by payload. */
const FITTING_PAYLOADS = 278

export const webhooks: Workload = {
  id: 'webhooks',
  title: 'GitHub webhook payloads',
  job: 'allow',
  isLarge: true,
  types: () => `${webhookTypes()}\nexport type Subject = WebhookEvent\n`,
  inputs: () => {
    const payloads = readDeliveries().map(({ payload }) => payload)
    const timed = payloads.filter((payload) => validateWebhookEvent(payload))
    assert.equal(timed.length, FITTING_PAYLOADS)
    const spoilt = timed.filter((payload) => 'sender' in payload).map((payload) => edited(payload, 'sender', { login: 1 }))
    return { timed, answer: 1, others: [...payloads, ...spoilt].filter((payload) => !validateWebhookEvent(payload)) }
  },
}

export const parsedWebhooks: Workload = { ...webhooks, id: 'parse-webhooks', title: 'Parsing the webhook payloads', job: 'drop' }

export const webhookIssues: Workload = {
  ...webhooks,
  id: 'webhook-issues',
  title: 'Issues of their near misses',
  job: 'explain',
  inputs: () => {
    const { timed, others } = webhooks.inputs()
    return { timed: others, answer: 1, anyIssues: true, others: timed }
  },
}

/** Modules of a pinned package, in today's JavaScript and of 1 to 35 kB each. */
const MODULES = ['api', 'checks', 'doc', 'errors', 'parse', 'regexes', 'registries', 'util'].map((name) =>
  path.join(PACKAGES, `zod/v4/core/${name}.js`),
)

/** The values of regular expressions and bigints have no JSON form, and ESTree lets them be null. */
function toJson(tree: unknown): string {
  return JSON.stringify(tree, (_, value: unknown) => (value instanceof RegExp || typeof value === 'bigint' ? null : value))
}

/** The path of the last node of that type. */
function findLast(value: unknown, type: string): string[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  for (const [key, inner] of Object.entries(value).toReversed()) {
    const rest = findLast(inner, type)
    if (rest) return [key, ...rest]
  }
  return 'type' in value && value.type === type ? [] : undefined
}

export const estree: Workload = {
  id: 'estree',
  title: 'ESTree syntax trees',
  job: 'allow',
  isLarge: true,
  types: () => `${fs.readFileSync(path.join(PACKAGES, '@types/estree/index.d.ts'), 'utf8')}\nexport type Subject = Program\n`,
  inputs: () => {
    const acorn = createRequire(import.meta.url)('acorn') as { parse: (text: string, options: object) => unknown }
    const timed = MODULES.map((file): unknown =>
      JSON.parse(toJson(acorn.parse(fs.readFileSync(file, 'utf8'), { ecmaVersion: 'latest', sourceType: 'module' }))),
    )
    const faults = [
      ['Identifier', 'name', 1],
      ['BinaryExpression', 'operator', '<=>'],
      ['MemberExpression', 'computed', undefined],
      ['ReturnStatement', 'type', 'Return'],
      ['CallExpression', 'arguments', [{ type: 'EmptyStatement' }]],
    ] as const
    const others = faults.map(([type, key, value]) => {
      const place = findLast(timed.at(-1), type)
      assert.ok(place, `there is no ${type} to spoil`)
      return edited(timed.at(-1), [...place, key].join('.'), value)
    })
    return { timed, answer: 1, others }
  },
}
