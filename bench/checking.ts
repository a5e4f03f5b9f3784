// How many webhook payloads each generated guard judges in a second.
import assert from 'node:assert/strict'
import { type ChildProcess, fork } from 'node:child_process'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { generate, type Generator } from './generator.ts'
import { decimal, printTable, ratio } from './report.ts'
import { bagsakan, typia } from './webhooks.ts'

const PAYLOADS = 329
/** The compiler's count, which tests/types/webhooks.test.ts confirms payload by payload. */
const FITTING = 278
/** A guard this large takes the JIT several seconds to reach its full speed. */
const ROUNDS = 100
const ROUND_MILLISECONDS = 100

interface Contender {
  name: string
  worker: ChildProcess
  verdicts: boolean[]
  best: number
}

function nextMessage<Message>(worker: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number | null): void => reject(new Error(`a worker ended with status ${code}`))
    worker.once('exit', onExit).once('message', (message) => {
      worker.off('exit', onExit)
      resolve(message as Message)
    })
  })
}

async function start(generator: Generator): Promise<Contender> {
  const { name, root, output } = generator
  generate(generator)
  // Under node_modules, the loader that runs the worker's TypeScript leaves the bundle as it is.
  const bundle = path.join(root, 'node_modules/guard.mjs')
  buildSync({ entryPoints: [path.join(root, output)], outfile: bundle, bundle: true, format: 'esm', platform: 'node' })
  const worker = fork(new URL('checking-worker.ts', import.meta.url), [bundle])
  return { name, worker, verdicts: await nextMessage<boolean[]>(worker), best: 0 }
}

export async function benchChecking(): Promise<void> {
  const ours = await start(bagsakan())
  const theirs = await start(typia())
  assert.deepEqual([ours.verdicts.filter(Boolean).length, ours.verdicts.length], [FITTING, PAYLOADS])
  assert.deepEqual(theirs.verdicts, ours.verdicts, 'the guards must agree before their speeds are compared')

  // Short rounds in turns: the best of them is one after warm-up that nothing else on the machine disturbed.
  for (let round = 0; round < ROUNDS; round++) {
    for (const contender of [ours, theirs]) {
      contender.worker.send(ROUND_MILLISECONDS)
      contender.best = Math.max(contender.best, await nextMessage<number>(contender.worker))
    }
  }
  for (const { worker } of [ours, theirs]) worker.disconnect()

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
