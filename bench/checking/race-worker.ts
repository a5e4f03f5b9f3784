// Holds one contender, in one of two roles. `verify` sends what is wrong with its answers, or null. `time` answers each
// message with the calls a second of the best of a few short rounds.
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import type { Turn } from './race.ts'
import type { Inputs } from './workloads/workload.ts'

interface Entry {
  judge: (value: unknown) => number
  /** The last copy or list of issues. It outlives the call, so the optimiser cannot skip building it. */
  kept: { value: unknown }
}

const [role, bundle = '', inputsFile = ''] = process.argv.slice(2)
const { judge, kept } = (await import(pathToFileURL(bundle).href)) as Entry
const inputs = JSON.parse(fs.readFileSync(inputsFile, 'utf8')) as { [Key in keyof Inputs]: Key extends 'answer' ? number : string[] }
const { answer } = inputs
const pool = inputs.timed.map((text): unknown => JSON.parse(text))

function findFault(): string | null {
  for (const [index, value] of pool.entries()) {
    const given = judge(value)
    if (given !== answer) return `answers ${given} instead of ${answer} for input ${index}`
    if (JSON.stringify(value) !== inputs.timed[index]) return `changes input ${index}`
    const copy = inputs.copies?.[index]
    const made: unknown = typeof kept.value === 'string' ? JSON.parse(kept.value) : kept.value
    if (copy !== undefined && !isDeepStrictEqual(made, JSON.parse(copy))) return `miscopies input ${index}`
  }
  const index = inputs.others.findIndex((text) => judge(JSON.parse(text)) !== 0)
  return index < 0 ? null : `is wrong about near miss ${index}`
}

function pass(): number {
  let sum = 0
  for (let index = 0; index < pool.length; index++) sum += judge(pool[index])
  return sum
}

function callsPerSecond(milliseconds: number): number {
  const [used, start] = [process.cpuUsage(), performance.now()]
  let passes = 0
  let elapsed = 0
  do {
    // Using the answers also keeps the optimiser from dropping the calls.
    if (pass() !== answer * pool.length) throw new Error('the answers changed between passes')
    passes++
    elapsed = performance.now() - start
  } while (elapsed < milliseconds)
  // On a busy machine, the time that other processes had the core does not count.
  const { user, system } = process.cpuUsage(used)
  return (passes * pool.length * 1000) / Math.min(elapsed, (user + system) / 1000)
}

process.on('message', ({ rounds, milliseconds }: Turn) => {
  const end = performance.now() + rounds * milliseconds
  let best = 0
  do best = Math.max(best, callsPerSecond(milliseconds))
  while (performance.now() < end)
  process.send?.(best)
})
process.send?.(role === 'verify' ? findFault() : null)
