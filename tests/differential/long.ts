// The differential test at any length: npx tsx tests/differential/long.ts --types 50000 --seed 1
import { parseArgs } from 'node:util'
import { type Focus, FOCUSES } from './grammar/index.ts'
import { run } from './run.ts'
import { binary } from './subject.ts'

const USAGE = `Options:
  --types N         types to judge (50000)
  --seed N          which types and values (1)
  --batch N         the batch to begin with, to repeat a failure (0)
  --focus NAME      give every type a root from one part of the grammar: ${Object.keys(FOCUSES).join(', ')}
  --verify-only     try no values, and compare through --verify alone, which is quicker
  --undecided       list the types that were left to the compiler, by the reason
  --must-decide     count those as failures, so that they shrink
  --max-failures N  stop after this many failing types (10)
  --no-shrink       print failures as they were generated
  --type-check      also demand that the generated file compiles
  --ask             take every type from the compiler, to test what is made of its answers
  --conflicts       list the values on which the oracle's two methods conflict`

const { values } = parseArgs({
  options: {
    types: { type: 'string', default: '50000' },
    seed: { type: 'string', default: '1' },
    batch: { type: 'string', default: '0' },
    focus: { type: 'string' },
    'verify-only': { type: 'boolean', default: false },
    undecided: { type: 'boolean', default: false },
    'must-decide': { type: 'boolean', default: false },
    'max-failures': { type: 'string', default: '10' },
    'no-shrink': { type: 'boolean', default: false },
    'type-check': { type: 'boolean', default: false },
    ask: { type: 'boolean', default: false },
    conflicts: { type: 'boolean', default: false },
    help: { type: 'boolean', default: false },
  },
})

function refuse(message: string): never {
  console.error(`${message}\n${USAGE}`)
  process.exit(2)
}

function focus(): Focus | undefined {
  if (values.focus !== undefined && !Object.hasOwn(FOCUSES, values.focus)) refuse(`--focus does not know ${values.focus}`)
  return values.focus as Focus | undefined
}

function listUndecided(undecided: Map<string, string[]>): void {
  for (const [reason, lines] of [...undecided].toSorted(([, one], [, other]) => other.length - one.length)) {
    console.log([`// ${lines.length} left to the compiler: ${reason}`, ...lines.toSorted((a, b) => a.length - b.length), ''].join('\n'))
  }
}

function count(name: 'types' | 'seed' | 'batch' | 'max-failures', least: number): number {
  if (/^\d+$/.test(values[name]) && Number(values[name]) >= least) return Number(values[name])
  return refuse(`--${name} takes a whole number from ${least}`)
}

if (values.help) {
  console.log(USAGE)
} else {
  if (values['verify-only'] && (values.ask || values['type-check'])) refuse('--ask and --type-check need the guards, which --verify-only does not make')
  const started = performance.now()
  const report = run({
    subject: binary({ typeCheck: values['type-check'], asks: values.ask }),
    types: count('types', 1),
    seed: count('seed', 0),
    firstBatch: count('batch', 0),
    maxFailures: count('max-failures', 1),
    focus: focus(),
    verifyOnly: values['verify-only'],
    mustDecide: values['must-decide'],
    shrink: !values['no-shrink'],
    onFailure: (fixture) => console.log(`${fixture}\n`),
    onBatch: ({ types, disagreements }) => {
      if (process.stderr.isTTY) process.stderr.write(`${types} types, ${disagreements} disagreements\r`)
    },
  })
  if (values.undecided) listUndecided(report.undecided)
  if (values.conflicts) for (const conflict of report.conflicts) console.log(conflict)
  console.log(`${report.toString()}\ntime: ${((performance.now() - started) / 1000).toFixed(0)} s`)
  process.exitCode = report.disagreements > 0 ? 1 : 0
}
