// How soon `--watch` answers a save in a large project, and whether its memory grows.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { decimal, printTable, ratio } from './report.ts'
import { quantile } from './statistics.ts'
import { syntheticSources } from './synthetic.ts'
import { whileWatching } from './watcher.ts'
import { createProject } from './workspace.ts'

const FILES = 2000
/** Unchanged files are not parsed again, but every guard is worked out again. */
const GUARDS = [100, 1000]
const EDITS = 1000
/** Memory is told as the median of this many edits, at the start and at the end. */
const WINDOW = 100
const EDITED = 'src/edited.ts'

/** About 150 lines that ask for no validator, as most of an application does not. */
function ordinarySource(n: number): string {
  const functions = Array.from(
    { length: 24 },
    (_, f) => `export function step${n}x${f}(page: Page<number>, limit = ${f}): number[] {
  const kept = page.items.filter((item) => item > limit)
  if (kept.length === 0) throw new Error('nothing above ' + limit)
  return kept.map((item) => item * ${n})
}
`,
  )
  return `import type { Page } from '../shared'\n\n${functions.join('\n')}`
}

function editedSource(edit: number): string {
  return `/** @validate */\nexport interface Edited { key${edit}: string }\n`
}

function sources(guards: number): Record<string, string> {
  const files = { ...syntheticSources(guards), [EDITED]: editedSource(0) }
  const ordinary = Array.from({ length: FILES - Object.keys(files).length }, (_, n) => [
    `src/feature${Math.floor(n / 10)}/part${n}.ts`,
    ordinarySource(n),
  ])
  return { ...files, ...Object.fromEntries(ordinary) }
}

function residentMebibytes(pid: number | undefined): number {
  if (process.platform === 'win32') return NaN
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024
}

async function watchProject(guards: number): Promise<void> {
  const root = createProject(sources(guards))
  const delays: number[] = []
  const memory: number[] = []
  await whileWatching(root, async ({ pid, printed }) => {
    for (let edit = 1; edit <= EDITS; edit++) {
      const saved = performance.now()
      fs.writeFileSync(path.join(root, EDITED), editedSource(edit))
      await printed('Wrote')
      delays.push(performance.now() - saved)
      const written = fs.readFileSync(path.join(root, 'src/validators.ts'), 'utf8')
      if (!written.includes(`key${edit}`)) throw new Error(`edit ${edit} is not in the validator file`)
      memory.push(residentMebibytes(pid))
    }
  })

  const [early, late] = [quantile(memory.slice(0, WINDOW), 0.5), quantile(memory.slice(-WINDOW), 0.5)]
  printTable(`Watching ${decimal(FILES)} files with ${decimal(guards)} guards, over ${decimal(EDITS)} edits`, [
    ['from save to new file, median', `${decimal(quantile(delays, 0.5), 1)} ms`],
    ['95th percentile', `${decimal(quantile(delays, 0.95), 1)} ms`],
    [`memory in the first ${WINDOW} edits`, `${decimal(early, 1)} MiB`],
    [`in the last ${WINDOW}`, `${decimal(late, 1)} MiB`],
    ['last / first', ratio(late, early)],
  ])
}

export async function benchWatch(): Promise<void> {
  for (const guards of GUARDS) await watchProject(guards)
}
