// What a new process pays before its first answers: loading a bundle, and judging a few inputs with code that is still cold.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { createProject } from '../workspace.ts'

export const COLD_INPUTS = 20
const RUNS = 9
/** A library that takes seconds to start gets fewer runs. */
const PATIENCE_MILLISECONDS = 10_000

/** The clock starts once Node has, and has read the inputs. */
const MAIN = `
  import fs from 'node:fs'
  const inputs = JSON.parse(fs.readFileSync(new URL('inputs.json', import.meta.url), 'utf8'))
  const start = performance.now()
  const { judge } = await import('./bundle.mjs')
  if (!inputs.every(judge)) throw new Error('a valid input was refused')
  console.log(performance.now() - start)`

/** Nanoseconds, in the best of some runs. The inputs are picked evenly from `valid`. */
export function coldStart(bundle: string, valid: unknown[]): number {
  const inputs = Array.from({ length: COLD_INPUTS }, (_, at) => valid[Math.floor((at * valid.length) / COLD_INPUTS)])
  const folder = createProject({ 'bundle.mjs': bundle, 'inputs.json': JSON.stringify(inputs), 'main.mjs': MAIN })
  const run = (): number => Number(execFileSync(process.execPath, [path.join(folder, 'main.mjs')], { encoding: 'utf8' }))
  const end = performance.now() + PATIENCE_MILLISECONDS
  const times = [run()]
  while (times.length < RUNS && performance.now() < end) times.push(run())
  return 1e6 * Math.min(...times)
}
