// `bagsakan validate` on the same data in each format, and on a large JSON Lines file beside a script that only parses it.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import type { Cost } from './generator.ts'
import { costCells, decimal, printTable, ratio, ratioCells } from './report.ts'
import { BINARY, createProject, REPOSITORY } from './workspace.ts'

const SHIM = path.join(REPOSITORY, 'npm/dist/bin.js')
const STREAM_BYTES = 2 ** 30
const LINES_PER_BLOCK = 10_000
/** About 5 MB and 50 MB of YAML. */
const VISIT_COUNTS = [38_000, 380_000]
const TURNS = 3
const SAMPLE_INTERVAL_MS = 10
/** The unit of the times in /proc. */
const TICK_MS = 10

const FILES = {
  'src/types.ts': `
    export interface Visit {
      /** @integer */ id: number
      at: Date
      page: string
      kind: 'view' | 'click'
      user: { name: string; tags: string[] }
    }
    export interface Log { visits: Visit[] }`,
  'parse.js': `
    import { createReadStream } from 'node:fs'
    import { createInterface } from 'node:readline'
    createInterface(createReadStream('visits.jsonl')).on('line', (line) => JSON.parse(line))`,
}

interface Visit {
  id: number
  at: string
  page: string
  kind: string
  user: { name: string; tags: string[] }
}

interface Run extends Cost {
  /** Of the process and all under it. */
  processorMilliseconds: number | undefined
  output: string
}

function visit(id: number): Visit {
  const user = { name: `Zoë ${id % 997}`, tags: ['a', 'b', 'c'].slice(id % 4) }
  return { id, at: new Date(id * 1000).toISOString(), page: `/docs/${id}`, kind: id % 3 ? 'view' : 'click', user }
}

/** As people write each format. The JSON has no spaces, which is the hardest to keep up with. */
const FORMATS: Record<string, (visits: Visit[]) => string> = {
  json: (visits) => JSON.stringify({ visits }),
  jsonc: (visits) => `{ "visits": [\n${visits.map((it) => `  ${JSON.stringify(it)}, // ${it.kind}\n`).join('')}] }\n`,
  yaml: (visits) => {
    const item = ({ id, at, page, kind, user }: Visit): string =>
      `  - id: ${id}\n    at: ${at}\n    page: ${page}\n    kind: ${kind}\n    user:\n      name: ${user.name}\n      tags: [${user.tags.join(', ')}]\n`
    return `visits:\n${visits.map(item).join('')}`
  },
  toml: (visits) => {
    const table = ({ id, at, page, kind, user }: Visit): string =>
      `[[visits]]\nid = ${id}\nat = ${at}\npage = "${page}"\nkind = "${kind}"\n[visits.user]\nname = "${user.name}"\ntags = ${JSON.stringify(user.tags)}\n`
    return visits.map(table).join('')
  },
}

/** Notes the peak resident size, in KiB, of a process and of all under it. Only Linux has these files. */
function notePeaks(pid: string, peaks: Map<string, number>): void {
  try {
    const peak = /^VmHWM:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
    if (peak !== undefined) peaks.set(pid, Number(peak))
    const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? []
    for (const child of children) notePeaks(child, peaks)
  } catch {
    // The process has ended.
  }
}

/** The processor time of all that this process has waited for. NaN except on Linux. */
function timeOfChildren(): number {
  if (!fs.existsSync('/proc/self/stat')) return NaN
  const [user, system] = fs.readFileSync('/proc/self/stat', 'utf8').replace(/.*\) /s, '').split(' ').slice(13)
  return TICK_MS * (Number(user) + Number(system))
}

async function measure(root: string, args: string[]): Promise<Run> {
  const [started, spent] = [performance.now(), timeOfChildren()]
  const env = { ...process.env, BAGSAKAN_BIN: BINARY }
  const child = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit'] })
  let output = ''
  child.stdout.on('data', (chunk) => (output += chunk))
  const peaks = new Map<string, number>()
  const sampling = setInterval(() => notePeaks(String(child.pid), peaks), SAMPLE_INTERVAL_MS)
  const [status] = await once(child, 'close')
  clearInterval(sampling)
  assert.equal(status, 0)
  const mebibytes = peaks.size === 0 ? undefined : [...peaks.values()].reduce((sum, peak) => sum + peak) / 1024
  return {
    milliseconds: performance.now() - started,
    processorMilliseconds: timeOfChildren() - spent || undefined,
    mebibytes,
    output,
  }
}

async function benchFormats(root: string, count: number): Promise<void> {
  const visits = Array.from({ length: count }, (_, id) => visit(id))
  const best = new Map<string, Run>()
  for (const [format, write] of Object.entries(FORMATS))
    fs.writeFileSync(path.join(root, `log.${format}`), write(visits))
  for (let turn = 0; turn < TURNS; turn++) {
    for (const format of Object.keys(FORMATS)) {
      const run = await measure(root, [SHIM, 'validate', '--type', 'Log', `log.${format}`])
      if (run.milliseconds < (best.get(format)?.milliseconds ?? Infinity)) best.set(format, run)
    }
  }
  const json = best.get('json') ?? assert.fail('JSON was not run')
  printTable(
    `${decimal(count)} records in one file (the quickest of ${TURNS} runs; memory is the sum of each process's peak)`,
    [
      ['', 'size', 'wall time', 'peak memory', 'wall / JSON', 'memory / JSON', 'processor time / JSON'],
      ...[...best].map(([format, run]) => [
        format.toUpperCase(),
        `${decimal(fs.statSync(path.join(root, `log.${format}`)).size / 1e6, 1)} MB`,
        ...costCells(run),
        ...ratioCells(run, json),
        ratio(run.processorMilliseconds, json.processorMilliseconds),
      ]),
    ],
  )
}

async function benchStream(root: string): Promise<void> {
  const file = path.join(root, 'visits.jsonl')
  let lines = 0
  do
    fs.appendFileSync(
      file,
      Array.from({ length: LINES_PER_BLOCK }, () => `${JSON.stringify(visit(lines++))}\n`).join(''),
    )
  while (fs.statSync(file).size < STREAM_BYTES)
  const ours = await measure(root, [SHIM, 'validate', '--type', 'Visit', 'visits.jsonl'])
  assert.match(ours.output, new RegExp(`^Checked ${lines} values`))
  const peer = await measure(root, ['parse.js'])
  fs.rmSync(file)
  printTable(`1 GiB of JSON Lines, ${decimal(lines)} values (one run; memory is the sum of each process's peak)`, [
    ['', 'wall time', 'peak memory'],
    ['bagsakan validate', ...costCells(ours)],
    ['readline and JSON.parse alone', ...costCells(peer)],
    ['bagsakan / alone', ...ratioCells(ours, peer)],
  ])
}

export async function benchData(): Promise<void> {
  const root = createProject(FILES)
  for (const count of VISIT_COUNTS) await benchFormats(root, count)
  await benchStream(root)
}
