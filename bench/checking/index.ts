// How fast the generated code checks data, beside each peer that can do the same job.
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { choose, type Options } from '../options.ts'
import { decimal, type Lead, noteLeads, printTable } from '../report.ts'
import { COLD_INPUTS, coldStart } from './cold-start.ts'
import { bagsakan, type Contender, editedOutput, PEERS } from './contenders.ts'
import { duration, type Outcome, printTimes, timeWorkload } from './outcome.ts'
import { MAIN_WORKLOADS, WORKLOADS } from './workloads/index.ts'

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
  printTimes(outcomes, contenders, 'The time of one call')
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
  const peers = choose(PEERS, options.peers, 'peer')
  const outcomes: Outcome[] = []
  for (const workload of choose(WORKLOADS, options.only, 'workload')) {
    outcomes.push(await timeWorkload(workload, ours, peers, options.turns))
  }
  outcomes.push(...outcomes.filter(({ minified }) => minified.size > 0).map(fromCold))
  for (const contender of ours) {
    for (const areMain of [true, false]) {
      printLeads(outcomes.filter(({ workload }) => MAIN_WORKLOADS.includes(workload) === areMain), contender, areMain)
    }
  }
  printDetails(outcomes, [...ours, ...peers])
}
