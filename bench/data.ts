// `bagsakan validate` on a large JSON Lines file, beside a script that only parses the lines.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import type { Cost } from './generator.ts'
import { costCells, decimal, printTable, ratioCells } from './report.ts'
import { BINARY, createProject, REPOSITORY } from './workspace.ts'

const SIZE = 2 ** 30
const LINES_PER_BLOCK = 10_000
const SAMPLE_INTERVAL_MS = 100

const FILES = {
  'src/types.ts': `
    export interface Visit {
      /** @integer */ id: number
      at: Date
      page: string
      kind: 'view' | 'click'
      user: { name: string; tags: string[] }
    }`,
  'parse.js': `
    import { createReadStream } from 'node:fs'
    import { createInterface } from 'node:readline'
    createInterface(createReadStream('visits.jsonl')).on('line', (line) => JSON.parse(line))`,
}

/** Returns the number of lines. */
function writeVisits(file: string): number {
  let lines = 0
  const visit = (): string => {
    const id = lines++
    const user = { name: `Zoë ${id % 997}`, tags: ['a', 'b', 'c'].slice(id % 4) }
    return `${JSON.stringify({ id, at: new Date(id * 1000), page: `/docs/${id}`, kind: id % 3 ? 'view' : 'click', user })}\n`
  }
  do fs.appendFileSync(file, Array.from({ length: LINES_PER_BLOCK }, visit).join(''))
  while (fs.statSync(file).size < SIZE)
  return lines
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

async function measure(root: string, args: string[]): Promise<Cost & { output: string }> {
  const started = performance.now()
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
  return { milliseconds: performance.now() - started, mebibytes, output }
}

export async function benchData(): Promise<void> {
  const root = createProject(FILES)
  const lines = writeVisits(path.join(root, 'visits.jsonl'))
  const shim = path.join(REPOSITORY, 'npm/dist/bin.js')
  const ours = await measure(root, [shim, 'validate', '--type', 'Visit', 'visits.jsonl'])
  assert.match(ours.output, new RegExp(`^Checked ${lines} values`))
  const peer = await measure(root, ['parse.js'])
  fs.rmSync(path.join(root, 'visits.jsonl'))
  printTable(`1 GiB of JSON Lines, ${decimal(lines)} values (one run; memory is the sum of each process's peak)`, [
    ['', 'wall time', 'peak memory'],
    ['bagsakan validate', ...costCells(ours)],
    ['readline and JSON.parse alone', ...costCells(peer)],
    ['bagsakan / alone', ...ratioCells(ours, peer)],
  ])
}
