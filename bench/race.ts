// Compares functions that each run in a process of their own, so that none shapes what the JIT learns of another.
import { type ChildProcess, fork } from 'node:child_process'
import path from 'node:path'
import { buildSync } from 'esbuild'

export const ROUND_MILLISECONDS = 100

export type PoolName = 'webhooks' | 'valid orders' | 'faulty orders'

export interface Contender {
  name: string
  worker: ChildProcess
  /** What it returned for each value of the pool, as a number. */
  verdicts: number[]
  /** Calls a second. */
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

let bundles = 0

/** `source` is a module in the project at `root` that exports `judge`, which returns a boolean or a count. */
export async function enter(name: string, root: string, source: string, pool: PoolName): Promise<Contender> {
  // Under node_modules, the loader that runs the worker's TypeScript leaves the bundle as it is.
  const outfile = path.join(root, `node_modules/contender-${bundles++}.mjs`)
  buildSync({ stdin: { contents: source, resolveDir: root }, outfile, bundle: true, format: 'esm', platform: 'node' })
  const worker = fork(new URL('race-worker.ts', import.meta.url), [outfile, pool])
  return { name, worker, verdicts: await nextMessage<number[]>(worker), best: 0 }
}

/** Short rounds in turns: the best of them is one after warm-up that nothing else on the machine disturbed. */
export async function race(contenders: Contender[], rounds: number): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) {
      contender.worker.send(ROUND_MILLISECONDS)
      contender.best = Math.max(contender.best, await nextMessage<number>(contender.worker))
    }
  }
  for (const { worker } of contenders) worker.disconnect()
}
