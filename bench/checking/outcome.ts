// Times the contenders on one workload.
import type { ChildProcess } from 'node:child_process'
import { printTable, significant } from '../report.ts'
import type { Contender } from './contenders.ts'
import { bundle, createTrack, enter, race } from './race.ts'
import { webhooks } from './workloads/real.ts'
import type { Workload } from './workloads/workload.ts'

const TURNS = 40
const TURNS_IF_LARGE = 150

export interface Outcome {
  workload: Workload
  /** The time of one call. */
  nanoseconds: Map<Contender, number>
  /** Why a peer that has a way to do the job was not timed. */
  absences: Map<Contender, string>
  minified: Map<Contender, string>
}

/** A peer that fails is left out. `node` is the program that runs the contenders. */
export async function timeWorkload(workload: Workload, ours: Contender[], peers: Contender[], turns?: number, node?: string): Promise<Outcome> {
  const outcome: Outcome = { workload, nanoseconds: new Map(), absences: new Map(), minified: new Map() }
  const track = createTrack(workload.job, workload.inputs())
  const runners = new Map<Contender, ChildProcess>()
  for (const contender of [...ours, ...peers]) {
    const call = contender.calls[workload.job]
    if (call === undefined || (peers.includes(contender) && workload.peers?.includes(contender.id) === false)) continue
    try {
      const setup = contender.prepare(workload)
      runners.set(contender, await enter(track, bundle(track, setup, call), node))
      if (workload === webhooks) outcome.minified.set(contender, bundle(track, setup, call, true))
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error)
      if (!peers.includes(contender)) throw new Error(`${workload.title}: ${contender.label()} ${message}`, { cause: error })
      console.error(`${workload.title}: ${contender.label()} is left out: ${message}`)
      outcome.absences.set(contender, message.split('\n')[0] ?? '')
    }
  }
  const speeds = await race([...runners.values()], turns ?? (workload.isLarge ? TURNS_IF_LARGE : TURNS))
  for (const [index, contender] of [...runners.keys()].entries()) {
    outcome.nanoseconds.set(contender, 1e9 / (speeds[index] ?? NaN))
  }
  const times = [...outcome.nanoseconds].map(([{ id }, time]) => `${id} ${duration(time)}`)
  console.error(`${workload.id}: ${times.join(', ')}`)
  return outcome
}

export function duration(nanoseconds: number | undefined): string {
  if (nanoseconds === undefined) return '-'
  if (nanoseconds < 1e3) return `${significant(nanoseconds)} ns`
  return nanoseconds < 1e6 ? `${significant(nanoseconds / 1e3)} µs` : `${significant(nanoseconds / 1e6)} ms`
}

export function printTimes(outcomes: Outcome[], contenders: Contender[], title: string): void {
  printTable(title, [
    ['', ...contenders.map(({ label }) => label())],
    ...outcomes.map(({ workload, nanoseconds }) => [workload.title, ...contenders.map((it) => duration(nanoseconds.get(it)))]),
  ])
  const absences = outcomes.flatMap(({ workload, absences }) =>
    [...absences].map(([peer, reason]) => [`${workload.title}: ${peer.label()} ${reason}`]),
  )
  if (absences.length > 0) printTable('Left out', absences)
}
