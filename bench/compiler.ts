// What it costs to ask the project's compiler: from cold, with answers kept, and after an edit under `--watch`.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { generate, type Generator } from './generator.ts'
import { EDITED_KEY, FEATURE_FILE, inferredApp, SHARED_FILE, type Spelling, TYPES } from './inferred-app.ts'
import { choose, type Options } from './options.ts'
import { labelOf } from './peers.ts'
import { decimal, printTable } from './report.ts'
import { quantile } from './statistics.ts'
import { type Watcher, whileWatching } from './watcher.ts'
import { BINARY, createProject, REPOSITORY, writeProject } from './workspace.ts'

const TURNS = 7
/** A run without the compiler is so short that a turn has several. */
const RUNS_PER_TURN = 5
const OUTPUT = 'src/validators.ts'
const PACKAGES = path.join(REPOSITORY, 'node_modules')

interface Compiler {
  id: string
  /** Its name among the repository's packages. */
  installedAs: string
  /** The other packages that it needs. */
  needs: string[]
}

const COMPILERS: Compiler[] = [
  { id: '5.9', installedAs: 'typescript', needs: [] },
  { id: '7', installedAs: 'typescript-7', needs: ['@typescript'] },
]

type Measure = 'tsc' | 'tscWithOutput' | 'cold' | 'kept' | 'written' | 'featureEdit' | 'sharedEdit'

/** Copies, as npm would: with links, the packages would find the repository's other packages beside them. */
function install(root: string, { installedAs, needs }: Compiler): string {
  const copy = (from: string, to: string): void =>
    fs.cpSync(path.join(PACKAGES, from), path.join(root, 'node_modules', to), { recursive: true })
  copy(installedAs, 'typescript')
  for (const name of ['zod', 'drizzle-orm', ...needs]) copy(name, name)
  return root
}

function timeTsc(root: string): number {
  const start = performance.now()
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noEmit'], { cwd: root, stdio: 'inherit' })
  return performance.now() - start
}

/** `exportAll` only warns of a type that it leaves out, so the guards are counted. */
function timeRun(root: string, environment: Record<string, string>): number {
  const generator: Generator = { name: 'bagsakan', root, command: [BINARY], environment, output: OUTPUT }
  const { milliseconds, stderr } = generate(generator)
  const guards = fs.readFileSync(path.join(root, OUTPUT), 'utf8').match(/^export function validate/gm)
  assert.equal(guards?.length, TYPES, stderr)
  return milliseconds
}

/** Renames a key to one that no run has seen, so that no kept answer fits. */
async function timeEdit(root: string, file: string, key: string, { printed }: Watcher): Promise<number> {
  const before = fs.readFileSync(path.join(root, file), 'utf8')
  const saved = performance.now()
  fs.writeFileSync(path.join(root, file), before.replace(new RegExp(`${EDITED_KEY}\\w*`), key))
  await printed('Wrote')
  const milliseconds = performance.now() - saved
  assert.ok(fs.readFileSync(path.join(root, OUTPUT), 'utf8').includes(key), `${key} is not in the validator file`)
  return milliseconds
}

/** The measures take turns, so a busy moment hits them alike. */
async function compare(compiler: Compiler, turns: number): Promise<void> {
  const project = (spelling: Spelling): string => install(createProject(inferredApp(spelling)), compiler)
  const [inferred, written, watched] = [project('inferred'), project('written'), project('inferred')]
  // A run that tried to start this as Node would fail, as it is no program.
  const withoutNode = { BAGSAKAN_NODE: path.join(inferred, 'package.json') }
  assert.throws(() => timeRun(inferred, withoutNode), 'a cold run did without Node')

  const times = new Map<Measure, number[]>()
  const note = (measure: Measure, time: number): void => void times.set(measure, [...(times.get(measure) ?? []), time])
  await whileWatching(watched, async (watcher) => {
    for (let turn = 0; turn < turns; turn++) {
      for (const made of [OUTPUT, 'node_modules/.cache']) {
        fs.rmSync(path.join(inferred, made), { recursive: true, force: true })
      }
      note('tsc', timeTsc(inferred))
      note('cold', timeRun(inferred, {}))
      note('tscWithOutput', timeTsc(inferred))
      for (let run = 0; run < RUNS_PER_TURN; run++) {
        note('kept', timeRun(inferred, withoutNode))
        note('written', timeRun(written, withoutNode))
      }
      note('featureEdit', await timeEdit(watched, FEATURE_FILE, `${EDITED_KEY}OfFeature${turn}`, watcher))
      note('sharedEdit', await timeEdit(watched, SHARED_FILE, `${EDITED_KEY}OfAll${turn}`, watcher))
    }
  })

  const median = (measure: Measure): number => quantile(times.get(measure) ?? [], 0.5)
  const row = (label: string, measure: Measure, base: Measure): string[] => [
    label,
    ...[measure, base].map((it) => `${decimal(median(it))} ms`),
    `${decimal(median(measure) / median(base), 2)}x`,
  ]
  const version = labelOf('TypeScript', compiler.installedAs, PACKAGES)
  printTable(`${TYPES} Zod and Drizzle types with ${version} (wall time, medians of ${turns} turns)`, [
    ['', 'first', 'second', 'ratio'],
    row('cold run / tsc --noEmit without the validator file', 'cold', 'tsc'),
    row('cold run / tsc --noEmit with it', 'cold', 'tscWithOutput'),
    row('answers kept / types written out, both without Node', 'kept', 'written'),
    row('--watch, edit of one schema file / cold run', 'featureEdit', 'cold'),
    row('--watch, edit of the file that all schemas import / cold run', 'sharedEdit', 'cold'),
  ])
}

export async function benchCompiler({ only, turns = TURNS, write }: Options): Promise<void> {
  // Reading extra certificates can double the start of Node, which is no part of either tool's time.
  delete process.env['NODE_EXTRA_CA_CERTS']
  for (const compiler of choose(COMPILERS, only, 'version of TypeScript')) {
    if (write === undefined) {
      await compare(compiler, turns)
      continue
    }
    for (const spelling of ['inferred', 'written'] as const) {
      const root = path.join(write, `${spelling}-${compiler.id}`)
      writeProject(root, inferredApp(spelling))
      console.log(`Wrote ${install(root, compiler)}`)
    }
  }
}
