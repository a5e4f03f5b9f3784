// Compares functions that each run in a process of their own, so that none shapes what the JIT learns of another.
import { type ChildProcess, fork } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { PACKAGES } from '../peers.ts'
import { createProject } from '../workspace.ts'
import type { Inputs, Job } from './workloads/workload.ts'

export interface Turn {
  rounds: number
  milliseconds: number
}

/** Short rounds are seldom interrupted. The first of a turn finds the processor's caches filled by another contender, and the later ones do not. */
export const TURN: Turn = { rounds: 40, milliseconds: 1 }
const PATIENCE_MILLISECONDS = 120_000

/** The files that the workers of one workload share. */
export interface Track {
  folder: string
  job: Job
  anyIssues: boolean
}

export function createTrack(job: Job, { timed, answer, others, copies, anyIssues }: Inputs): Track {
  // Each input is parsed from a text of its own, as the body of a request is.
  const texts = (values: unknown[]): string[] => values.map((value) => JSON.stringify(value))
  const inputs = { timed: texts(timed), answer, others: texts(others), copies: copies && texts(copies) }
  const folder = createProject({ 'inputs.json': JSON.stringify(inputs) })
  // As plain JavaScript, the worker needs no loader that would share its heap.
  const entryPoints = [fileURLToPath(new URL('race-worker.ts', import.meta.url))]
  buildSync({ entryPoints, outfile: path.join(folder, 'worker.mjs'), format: 'esm' })
  return { folder, job, anyIssues: anyIssues === true }
}

/** One module with all that the call needs, as an application would ship it. */
export function bundle({ folder, job, anyIssues }: Track, setup: string, call: string, minify = false): string {
  const answer = {
    allow: `(${call}) ? 1 : 0`,
    refuse: `(${call}) ? 1 : 0`,
    drop: `(kept.value = ${call}) ? 1 : 0`,
    explain: `(kept.value = ${call})?.length ${anyIssues ? '? 1 : 0' : '?? 0'}`,
    stringify: `Buffer.byteLength(kept.value = ${call}) > 0 ? 1 : 0`,
  }[job]
  const contents = `${setup}
    export const kept = { value: undefined }
    export function judge(value) { let result; return ${answer} }`
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder },
    nodePaths: [PACKAGES],
    bundle: true,
    format: 'esm',
    platform: 'node',
    minify,
    write: false,
    logLevel: 'error',
  })
  return outputFiles.map(({ text }) => text).join('')
}

function nextMessage<Message>(worker: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => worker.kill(), PATIENCE_MILLISECONDS)
    const onExit = (code: number | null): void => {
      clearTimeout(timer)
      reject(new Error(code === null ? `gives no answer in ${PATIENCE_MILLISECONDS / 1000} s` : `ends with status ${code}`))
    }
    worker.once('exit', onExit).once('message', (message) => {
      clearTimeout(timer)
      worker.off('exit', onExit)
      resolve(message as Message)
    })
  })
}

let bundles = 0

/** Starts a contender, and throws unless its answers are right. */
export async function enter({ folder }: Track, code: string, execPath = process.execPath): Promise<ChildProcess> {
  const file = path.join(folder, `contender-${bundles++}.mjs`)
  fs.writeFileSync(file, code)
  const start = (role: string): ChildProcess =>
    fork(path.join(folder, 'worker.mjs'), [role, file, path.join(folder, 'inputs.json')], { execPath, execArgv: [] })
  // Near misses get a process of their own, or their shapes would slow the timed one down.
  const [verifier, runner] = [start('verify'), start('time')]
  try {
    const [fault] = await Promise.all([nextMessage<string | null>(verifier), nextMessage(runner)])
    if (fault !== null) throw new Error(fault)
    return runner
  } catch (error) {
    runner.kill()
    throw error
  } finally {
    verifier.kill()
  }
}

/** Calls a second for each: in its best round, which is one after warm-up that nothing else on the machine disturbed. */
export async function race(runners: ChildProcess[], turns: number): Promise<number[]> {
  const best = runners.map(() => 0)
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, runner] of runners.entries()) {
      runner.send(TURN)
      best[index] = Math.max(best[index] ?? 0, await nextMessage<number>(runner))
    }
  }
  for (const runner of runners) runner.disconnect()
  return best
}
