// Holds one guard in a process of its own, so that no other guard shapes what the JIT learns.
// It sends its verdicts first, and then answers each duration it gets with checks per second over that long.
import { pathToFileURL } from 'node:url'
import { readDeliveries } from '../examples/webhooks/payloads.ts'

const [bundle = ''] = process.argv.slice(2)
const { validateWebhookEvent } = (await import(pathToFileURL(bundle).href)) as {
  validateWebhookEvent: (value: unknown) => boolean
}
const payloads = readDeliveries().map(({ payload }) => payload)
const verdicts = payloads.map((payload) => validateWebhookEvent(payload))
const acceptedPerPass = verdicts.filter(Boolean).length

function checksPerSecond(milliseconds: number): number {
  const start = performance.now()
  let passes = 0
  let accepted = 0
  do {
    for (const payload of payloads) if (validateWebhookEvent(payload)) accepted++
    passes++
  } while (performance.now() - start < milliseconds)
  const seconds = (performance.now() - start) / 1000
  // Using the results also keeps the optimiser from dropping the calls.
  if (accepted !== passes * acceptedPerPass) throw new Error('the verdicts changed between passes')
  return (passes * payloads.length) / seconds
}

process.on('message', (milliseconds: number) => process.send?.(checksPerSecond(milliseconds)))
process.send?.(verdicts)
