// GitHub's webhook types as published, on recorded payloads: the workload of the example and the benchmark.
import { expect, test } from 'vitest'
import { readDeliveries } from '../../examples/webhooks/payloads.ts'
import { complaintsAbout } from '../support/assignability.ts'
import { createProject } from '../support/index.ts'

const IMPORT = "import type { WebhookEvent } from '@octokit/webhooks-types'"

test('validateWebhookEvent judges each recorded payload as the compiler does', () => {
  const project = createProject({}, { packages: ['@octokit/webhooks-types'] })
  const deliveries = readDeliveries()
  // A literal's unknown keys would hide its other faults; through a call it keeps its literal types and loses that check.
  const source = `${IMPORT}
    type Mutable<T> = { -readonly [K in keyof T]: Mutable<T[K]> }
    declare function settled<const T>(value: T): NoInfer<Mutable<T>>`
  const pairs = deliveries.map(({ payload }) => ({
    type: 'WebhookEvent',
    value: `settled(${JSON.stringify(payload)})`,
  }))
  const fits = complaintsAbout(project, source, pairs).map((complaints) => complaints.length === 0)
  expect([fits.filter(Boolean).length, fits.length]).toEqual([278, 329])

  project.remove('src')
  project.write('src/api.ts', `${IMPORT}\nexport const ok = (input: unknown) => validateWebhookEvent(input)\n`)
  const { validateWebhookEvent } = project.generate()
  for (const [index, { event, payload }] of deliveries.entries()) {
    expect.soft(validateWebhookEvent(payload), `payload ${index} (${event})`).toBe(fits[index])
  }
})
