// The differential test at any length: npx tsx tests/differential/long.ts --types 50000 --seed 1
import { parseArgs } from 'node:util'
import { run } from './run.ts'
import { binary } from './subject.ts'

const USAGE = `Options:
  --types N         types to judge (50000)
  --seed N          which types and values (1)
  --batch N         the batch to begin with, to repeat a failure (0)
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
    'max-failures': { type: 'string', default: '10' },
    'no-shrink': { type: 'boolean', default: false },
    'type-check': { type: 'boolean', default: false },
    ask: { type: 'boolean', default: false },
    conflicts: { type: 'boolean', default: false },
    help: { type: 'boolean', default: false },
  },
})

function count(name: 'types' | 'seed' | 'batch' | 'max-failures', least: number): number {
  if (/^\d+$/.test(values[name]) && Number(values[name]) >= least) return Number(values[name])
  console.error(`--${name} takes a whole number from ${least}\n${USAGE}`)
  process.exit(2)
}

if (values.help) {
  console.log(USAGE)
} else {
  const started = performance.now()
  const report = run({
    subject: binary({ typeCheck: values['type-check'], asks: values.ask }),
    types: count('types', 1),
    seed: count('seed', 0),
    firstBatch: count('batch', 0),
    maxFailures: count('max-failures', 1),
    shrink: !values['no-shrink'],
    onFailure: (fixture) => console.log(`${fixture}\n`),
    onBatch: ({ types, disagreements }) => {
      if (process.stderr.isTTY) process.stderr.write(`${types} types, ${disagreements} disagreements\r`)
    },
  })
  if (values.conflicts) for (const conflict of report.conflicts) console.log(conflict)
  console.log(`${report.toString()}\ntime: ${((performance.now() - started) / 1000).toFixed(0)} s`)
  process.exitCode = report.disagreements > 0 ? 1 : 0
}
