// How many webhook payloads each generated guard judges in a second.
import assert from 'node:assert/strict'
import { generate, type Generator } from './generator.ts'
import { type Contender, enter, race, ROUND_MILLISECONDS } from './race.ts'
import { decimal, printTable, ratio } from './report.ts'
import { bagsakan, typia } from './webhooks.ts'

const PAYLOADS = 329
/** The compiler's count, which tests/types/webhooks.test.ts confirms payload by payload. */
const FITTING = 278
/** A guard this large takes the JIT several seconds to reach its full speed. */
const ROUNDS = 100

function start(generator: Generator): Promise<Contender> {
  const { name, root, output } = generator
  generate(generator)
  return enter(name, root, `export { validateWebhookEvent as judge } from './${output}'`, 'webhooks')
}

export async function benchChecking(): Promise<void> {
  const ours = await start(bagsakan())
  const theirs = await start(typia())
  assert.deepEqual([ours.verdicts.filter(Boolean).length, ours.verdicts.length], [FITTING, PAYLOADS])
  assert.deepEqual(theirs.verdicts, ours.verdicts, 'the guards must agree before their speeds are compared')
  await race([ours, theirs], ROUNDS)

  printTable(
    `Checking ${PAYLOADS} payloads, ${FITTING} of them valid (best of ${ROUNDS} rounds of ${ROUND_MILLISECONDS} ms)`,
    [
      ['', 'checks a second'],
      [ours.name, decimal(ours.best)],
      [theirs.name, decimal(theirs.best)],
      ['bagsakan / typia', ratio(ours.best, theirs.best)],
    ],
  )
}
