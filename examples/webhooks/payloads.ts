// The example payloads that Octokit collects for GitHub's webhooks, as untrusted data.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

export interface Delivery {
  event: string
  payload: unknown
}

/** Every recorded payload, freshly parsed, with the name of its event. */
export function readDeliveries(): Delivery[] {
  const file = createRequire(import.meta.url).resolve('@octokit/webhooks-examples')
  const definitions = JSON.parse(readFileSync(file, 'utf8')) as { name: string; examples: unknown[] }[]
  return definitions.flatMap(({ name, examples }) => examples.map((payload) => ({ event: name, payload })))
}
