// How fast the generated code checks data, beside each peer that can do the same job.
import type { ChildProcess } from 'node:child_process'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { choose, type Options } from '../options.ts'
import { decimal, type Lead, noteLeads, printTable, significant } from '../report.ts'
import { COLD_INPUTS, coldStart } from './cold-start.ts'
import { bagsakan, type Contender, editedOutput, PEERS } from './contenders.ts'
import { bundle, createTrack, enter, race } from './race.ts'
import { MAIN_WORKLOADS, WORKLOADS } from './workloads/index.ts'
import { webhooks } from './workloads/real.ts'
import type { Workload } from './workloads/workload.ts'

const TURNS = 40
const TURNS_IF_LARGE = 150

interface Outcome {
  workload: Workload
  /** The time of one call. */
  nanoseconds: Map<Contender, number>
  /** Why a peer that has a way to do the job was not timed. */
  absences: Map<Contender, string>
  minified: Map<Contender, string>
}

async function run(workload: Workload, contenders: Contender[], { turns }: Options): Promise<Outcome> {
  const outcome: Outcome = { workload, nanoseconds: new Map(), absences: new Map(), minified: new Map() }
  const track = createTrack(workload.job, workload.inputs())
  const runners = new Map<Contender, ChildProcess>()
  for (const contender of contenders) {
    const call = contender.calls[workload.job]
    if (call === undefined || (PEERS.includes(contender) && workload.peers?.includes(contender.id) === false)) continue
    try {
      const setup = contender.prepare(workload)
      runners.set(contender, await enter(track, bundle(track, setup, call)))
      if (workload === webhooks) outcome.minified.set(contender, bundle(track, setup, call, true))
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error)
      if (!PEERS.includes(contender)) throw new Error(`${workload.title}: ${contender.label()} ${message}`, { cause: error })
      console.error(`${workload.title}: ${contender.label()} is left out: ${message}`)
      outcome.absences.set(contender, message.split('\n')[0] ?? '')
    }
  }
  const speeds = await race([...runners.values()], turns ?? (workload.isLarge ? TURNS_IF_LARGE : TURNS))
  for (const [index, contender] of [...runners.keys()].entries()) {
    outcome.nanoseconds.set(contender, 1e9 / (speeds[index] ?? NaN))
  }
  return outcome
}

/** Starts each of an outcome's minified bundles in a new process. */
function fromCold({ workload, minified }: Outcome): Outcome {
  const { timed } = workload.inputs()
  return {
    workload: { ...workload, title: `Cold start: loading, and ${COLD_INPUTS} payloads` },
    nanoseconds: new Map([...minified].map(([contender, code]) => [contender, coldStart(code, timed)])),
    absences: new Map(),
    minified: new Map(),
  }
}

function duration(nanoseconds: number | undefined): string {
  if (nanoseconds === undefined) return '-'
  if (nanoseconds < 1e3) return `${significant(nanoseconds)} ns`
  return nanoseconds < 1e6 ? `${significant(nanoseconds / 1e3)} µs` : `${significant(nanoseconds / 1e6)} ms`
}

function fastestPeer({ nanoseconds }: Outcome): [Contender, number] | undefined {
  return [...nanoseconds].filter(([contender]) => PEERS.includes(contender)).toSorted(([, a], [, b]) => a - b)[0]
}

function printLeads(outcomes: Outcome[], ours: Contender, areMain: boolean): void {
  const leads: Lead[] = []
  const rows = [['', ours.label(), 'best peer', 'its time', 'times as fast']]
  for (const outcome of outcomes) {
    const [[peer, theirs] = [], time] = [fastestPeer(outcome), outcome.nanoseconds.get(ours)]
    if (peer === undefined || theirs === undefined || time === undefined) continue
    leads.push({ workload: outcome.workload.title, peer: peer.label(), ratio: theirs / time })
    rows.push([outcome.workload.title, duration(time), peer.label(), duration(theirs), decimal(theirs / time, 2)])
  }
  if (leads.length === 0) return
  if (!areMain) return printTable('Further workloads', rows)
  const mean = Math.exp(leads.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / leads.length)
  printTable('Beside the best peer of each workload', [...rows, ['Geometric mean', '', '', '', decimal(mean, 2)]])
  noteLeads(leads)
}

function printDetails(outcomes: Outcome[], contenders: Contender[]): void {
  printTable('The time of one call', [
    ['', ...contenders.map(({ label }) => label())],
    ...outcomes.map(({ workload, nanoseconds }) => [workload.title, ...contenders.map((it) => duration(nanoseconds.get(it)))]),
  ])
  const absences = outcomes.flatMap(({ workload, absences }) =>
    [...absences].map(([peer, reason]) => [`${workload.title}: ${peer.label()} ${reason}`]),
  )
  if (absences.length > 0) printTable('Left out', absences)
  const kilobytes = (bytes: Buffer): string => `${decimal(bytes.length / 1000)} kB`
  const sizes = outcomes.flatMap(({ minified }) =>
    [...minified].map(([{ label }, code]) => [label(), kilobytes(Buffer.from(code)), kilobytes(gzipSync(code))]),
  )
  if (sizes.length > 0) {
    printTable('The guard for WebhookEvent, with the library that it needs', [['', 'minified', 'and gzipped'], ...sizes])
  }
}

export async function benchChecking(options: Options): Promise<void> {
  const variants = options.beside.map((file) =>
    /\.[jt]s$/.test(file) ? editedOutput(path.resolve(file)) : bagsakan(path.basename(file), path.resolve(file)),
  )
  const ours = [bagsakan('bagsakan'), ...variants]
  const contenders = [...ours, ...choose(PEERS, options.peers, 'peer')]
  const outcomes: Outcome[] = []
  for (const workload of choose(WORKLOADS, options.only, 'workload')) {
    const outcome = await run(workload, contenders, options)
    const times = [...outcome.nanoseconds].map(([{ id }, time]) => `${id} ${duration(time)}`)
    console.error(`${workload.id}: ${times.join(', ')}`)
    outcomes.push(outcome)
  }
  outcomes.push(...outcomes.filter(({ minified }) => minified.size > 0).map(fromCold))
  for (const contender of ours) {
    for (const areMain of [true, false]) {
      printLeads(outcomes.filter(({ workload }) => MAIN_WORKLOADS.includes(workload) === areMain), contender, areMain)
    }
  }
  printDetails(outcomes, contenders)
}
