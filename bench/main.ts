// `npm run bench` runs every benchmark; `npm run bench -- checking scaling` runs the ones named.
import os from 'node:os'
import { benchChecking } from './checking.ts'
import { benchData } from './data.ts'
import { benchFormats } from './formats.ts'
import { benchGeneration } from './generation.ts'
import { benchIssues } from './issues.ts'
import { benchScaling } from './scaling.ts'
import { benchShim } from './shim.ts'
import { benchWatch } from './watch.ts'

const BENCHMARKS = new Map<string, () => void | Promise<void>>([
  ['generation', benchGeneration],
  ['checking', benchChecking],
  ['issues', benchIssues],
  ['formats', benchFormats],
  ['scaling', benchScaling],
  ['shim', benchShim],
  ['watch', benchWatch],
  ['data', benchData],
])

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()]
const unknown = chosen.find((name) => !BENCHMARKS.has(name))
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${[...BENCHMARKS.keys()].join(', ')}`)
  process.exit(2)
}

const processor = os.cpus()[0]?.model ?? os.arch()
console.log(`${processor}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}`)
for (const name of chosen) await BENCHMARKS.get(name)?.()
