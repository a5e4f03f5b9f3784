// What is written as JSON text: the valid inputs of some checking workloads, and long texts.
import { rows, tree } from '../checking/workloads/collections.ts'
import { webhooks } from '../checking/workloads/real.ts'
import { allowed } from '../checking/workloads/small.ts'
import { times, type Workload } from '../checking/workloads/workload.ts'

/** Tools differ in which member of a union they write, so the texts of a large workload are only parsed. */
function written(workload: Workload, own: Partial<Workload> = {}): Workload {
  const inputs: Workload['inputs'] = () => {
    const { timed } = workload.inputs()
    return { timed, answer: 1, others: [], ...(!workload.isLarge && { copies: timed }) }
  }
  return { ...workload, ...own, job: 'stringify', inputs }
}

function article(id: string, title: string, sentence: string): Workload {
  const timed = times(20, (n) => ({ id: n, title: `Article ${n}`, body: times(150, (line) => `${n + line} ${sentence}`).join('') }))
  const types = (): string => 'export interface Subject { id: number; title: string; body: string }\n'
  return written({ id, title, job: 'stringify', types, inputs: () => ({ timed, answer: 1, others: [] }) })
}

export const WORKLOADS = [
  written(allowed, { id: 'small', title: 'Small object' }),
  written(rows),
  article('text', '10 kB of text without escapes', 'sacks of rice came in before dawn, and were weighed at the gate. '),
  article('escapes', '10 kB of text with escapes', 'sacks of "new" rice came in before dawn, and were weighed there.\n'),
  written(tree),
  // fast-json-stringify validates a value against each member of a union in turn, and does not finish in time.
  written(webhooks, { peers: ['native', 'typia12', 'typia14'] }),
]
