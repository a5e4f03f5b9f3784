// How fast the generated code writes JSON text, beside its peers and beside `JSON.stringify` after `serialize`.
import { bagsakan, type Contender, modelOf, TYPIAS } from '../checking/contenders.ts'
import { duration, type Outcome, printTimes, timeWorkload } from '../checking/outcome.ts'
import { jsonSchema } from '../checking/schemas/json-schema.ts'
import { choose, type Options } from '../options.ts'
import { labelOf } from '../peers.ts'
import { decimal, printTable } from '../report.ts'
import { WORKLOADS } from './workloads.ts'

const OURS = bagsakan('bagsakan')
const SERIALIZING: Contender = {
  ...bagsakan('after serialize', undefined, 'serialize'),
  calls: { stringify: 'JSON.stringify(run(value))' },
}

const PEERS: Contender[] = [
  { id: 'native', label: () => 'JSON.stringify', calls: { stringify: 'JSON.stringify(value)' }, prepare: () => '' },
  ...TYPIAS,
  {
    id: 'fast-json-stringify',
    label: () => labelOf('fast-json-stringify', 'fast-json-stringify'),
    calls: { stringify: 'run(value)' },
    prepare: (workload) =>
      `import build from 'fast-json-stringify'\nconst run = build(${jsonSchema(modelOf(workload), { isExact: false, hasDiscriminator: false })})`,
  },
]

function printLeads(outcomes: Outcome[], version: string): void {
  const leads = outcomes.map(({ workload, nanoseconds }) => {
    const time = nanoseconds.get(OURS) ?? NaN
    const [best] = [...nanoseconds].filter(([contender]) => PEERS.includes(contender)).toSorted(([, a], [, b]) => a - b)
    const ratios = [best?.[1], nanoseconds.get(SERIALIZING)].map((theirs = NaN) => theirs / time)
    return { cells: [workload.title, duration(time), best?.[0].label() ?? '-'], ratios }
  })
  const mean = (at: number): number => Math.exp(leads.reduce((sum, { ratios }) => sum + Math.log(ratios[at] ?? NaN), 0) / leads.length)
  printTable(`Writing JSON text on Node ${version}`, [
    ['', OURS.label(), 'best peer', 'times as fast', 'times as fast as after `serialize`'],
    ...leads.map(({ cells, ratios }) => [...cells, ...ratios.map((it) => decimal(it, 2))]),
    ['Geometric mean', '', '', decimal(mean(0), 2), decimal(mean(1), 2)],
  ])
}

export async function benchStringifying(options: Options): Promise<void> {
  const peers = choose(PEERS, options.peers, 'peer')
  for (const node of options.nodes) {
    const outcomes: Outcome[] = []
    for (const workload of choose(WORKLOADS, options.only, 'workload')) {
      outcomes.push(await timeWorkload(workload, [OURS, SERIALIZING], peers, options.turns, node.path))
    }
    printLeads(outcomes, node.version)
    printTimes(outcomes, [OURS, SERIALIZING, ...peers], `The time of one call on Node ${node.version}`)
  }
}
