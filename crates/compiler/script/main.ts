// The process that bagsakan starts. The compiler runs on a second thread, so that this one can still tell of it when
// it runs out of memory, and end it when bagsakan is gone.
import { createInterface } from 'node:readline'
import { Worker } from 'node:worker_threads'
import type { Reply } from './protocol.js'

// The checker recurses deeply, and makes much that is soon garbage.
const worker = new Worker(new URL('worker.js', import.meta.url), {
  resourceLimits: { stackSizeMb: 16, maxYoungGenerationSizeMb: 192 },
  stdout: true,
})

function fail(message: string): void {
  const reply: Reply = { failed: message }
  console.log(JSON.stringify(reply))
}

function stop(): void {
  // bagsakan gives this process a group of its own, which holds TypeScript 7's too.
  // On Windows, children end with their parent.
  if (process.platform !== 'win32') process.kill(0, 'SIGKILL')
  process.exit()
}

// Standard output is for replies alone.
worker.stdout.pipe(process.stderr)
worker.on('message', (line: string) => console.log(line))
worker.on('error', (error: NodeJS.ErrnoException) => {
  fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message)
})
worker.on('exit', (status) => fail(`it ended with the status ${status}`))
process.stdout.on('error', stop)
createInterface({ input: process.stdin })
  .on('line', (line) => worker.postMessage(line))
  .on('close', stop)
