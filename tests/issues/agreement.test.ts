// The guard, assert and check give one verdict.
import { expect, test } from 'vitest'
import { readDeliveries } from '../../examples/webhooks/payloads.ts'
import { Random } from '../differential/random.ts'
import { createProject } from '../support/index.ts'
import { createModels } from './models.ts'
import { judge, judgeOf, projectFor, show, type Validators } from './support.ts'

const TYPES_PER_SEED = 40
const VALUES_PER_TYPE = 25

test.each([1, 2, 3, 4])('on generated types, a planted fault is the one issue (seed %d)', (seed) => {
  const { source, models } = createModels(new Random(seed), TYPES_PER_SEED)
  const validators = projectFor(
    source,
    models.map(({ text }) => text),
  ).generate<Validators>()
  for (const { text, valid, faulty } of models) {
    const { issues } = judgeOf(validators, text)
    const declaration = source.split('\n').find((line) => line.includes(`export type ${text} =`))
    for (let round = 0; round < VALUES_PER_TYPE; round++) {
      const good = valid()
      expect(issues(good), `${declaration}\n${show(good)}`).toEqual([])
      const { value, code, path } = faulty()
      expect(issues(value), `${declaration}\n${show(value)}`).toMatchObject([{ code, path }])
    }
  }
})

const JUNK = [
  undefined,
  null,
  0,
  -1,
  0.5,
  NaN,
  '',
  'h1',
  'wait',
  true,
  1n,
  [],
  Array(1),
  {},
  new Date(NaN),
  new Date(1),
  new Map(),
  () => {},
]

function* variants(value: unknown): Generator<unknown> {
  yield* JUNK
  if (typeof value !== 'object' || value === null) return
  const copy = (): object => (Array.isArray(value) ? [...value] : { ...value })
  for (const [key, inner] of Object.entries(value)) {
    const without = copy()
    Reflect.deleteProperty(without, key)
    yield without
    for (const variant of variants(inner)) yield Object.assign(copy(), { [key]: variant })
  }
}

test.each(['', 'unknownKeys = "reject"\nfiniteNumbers = true'])(
  'on every one-place change to a value, with settings %j',
  (settings) => {
    const { issues } = judge(
      'Job',
      `type Step = { act: 'wait'; ms: number } | { act: 'group'; steps: Step[] }
    export interface Job {
      /** @minLength 1 */ name: string
      /** @integer @minimum 0 */ retries?: number | null
      owner: string | { team: string } | undefined
      span: [number, number?, ...string[]]
      env: Record<string, string | boolean>
      /** @uniqueItems @minItems 1 */ hosts: \`h\${number}\`[]
      due: Date
      steps: Step[]
    }`,
      settings,
    )
    const job = {
      name: 'n',
      retries: 1,
      owner: { team: 't' },
      span: [1, 2, 'x'],
      env: { a: 'b' },
      hosts: ['h1', 'h2'],
      due: new Date(0),
      steps: [{ act: 'group', steps: [{ act: 'wait', ms: 1 }] }],
    }
    const counts = Array.from(variants(job), (value) => issues(value).length)
    expect(counts.filter((count) => count === 0).length).toBeGreaterThan(25)
    expect(counts.filter((count) => count > 0).length).toBeGreaterThan(250)
  },
)

test('on every recorded webhook payload', () => {
  const source = `
    import type { WebhookEvent } from '@octokit/webhooks-types'
    export { assertWebhookEvent, checkWebhookEvent, validateWebhookEvent, ValidationError } from './validators'
    export type Event = WebhookEvent`
  const project = createProject({ 'src/api.ts': source }, { packages: ['@octokit/webhooks-types'] })
  const { issues } = judgeOf(project.generate<Validators>(), 'WebhookEvent')
  const counts = readDeliveries().map(({ payload }) => issues(payload).length)
  expect([counts.filter((count) => count === 0).length, counts.length]).toEqual([278, 329])
})
