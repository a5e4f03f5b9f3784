// `npm run bench` runs every benchmark; `npm run bench -- checking shim` runs the ones named.
import fs from 'node:fs'
import os from 'node:os'
import { benchChecking } from './checking/index.ts'
import { benchCompiler } from './compiler.ts'
import { benchData } from './data.ts'
import { benchFormats } from './formats.ts'
import { benchGenerating } from './generating/index.ts'
import { choose, type Options, readOptions } from './options.ts'
import { type Figures, takeReport } from './report.ts'
import { benchShim } from './shim.ts'
import { benchStringifying } from './stringifying/index.ts'
import { benchUnions } from './unions.ts'
import { benchWatch } from './watch.ts'

const BENCHMARKS: { id: string; run: (options: Options) => void | Promise<void> }[] = [
  { id: 'generating', run: benchGenerating },
  { id: 'checking', run: benchChecking },
  { id: 'stringifying', run: benchStringifying },
  { id: 'formats', run: benchFormats },
  { id: 'shim', run: benchShim },
  { id: 'watch', run: benchWatch },
  { id: 'data', run: benchData },
  { id: 'compiler', run: benchCompiler },
  { id: 'unions', run: benchUnions },
]

const options = readOptions()
const chosen = choose(BENCHMARKS, options.benchmarks, 'benchmark')
const { json } = options
const figures = json !== undefined && fs.existsSync(json) ? (JSON.parse(fs.readFileSync(json, 'utf8')) as Figures) : {}

const processor = os.cpus()[0]?.model ?? os.arch()
const machine = `${processor}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}`
console.log(machine)
for (const { id, run } of chosen) {
  await run(options)
  figures[id] = { machine, ...takeReport() }
  if (json !== undefined) fs.writeFileSync(json, `${JSON.stringify(figures, null, 2)}\n`)
}
