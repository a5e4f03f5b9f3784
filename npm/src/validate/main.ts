// The half of `bagsakan validate` that needs Node. The executable starts it, feeds it, and does the reporting.
import process from 'node:process'
import { Checker } from './checker.ts'
import { load } from './load.ts'
import { receiveJob, receiveParcel, send } from './protocol.ts'

/** The process exits when its input ends, whatever timers or servers the user's modules have left running. */
async function run(): Promise<never> {
  const { script, checks } = receiveJob()
  const checker = new Checker(await load(script, { sharesModules: false }), checks)
  send({ kind: 'ready' })
  for (;;) checker.checkParcel(receiveParcel())
}

function fail(error: unknown): never {
  send({ kind: 'failed', message: error instanceof Error ? error.message : String(error) })
  process.exit(1)
}

// Standard output carries the messages, so what the user's modules print goes to standard error.
Object.defineProperty(process, 'stdout', { get: () => process.stderr })
run().catch(fail)
