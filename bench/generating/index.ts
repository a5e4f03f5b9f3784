// How long it takes to generate, and how much memory, beside the peers that also start from types.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { type Cost, generate, type Generator, measure } from '../generator.ts'
import { choose, type Options } from '../options.ts'
import { schemaGenerator, tsAutoGuard, typia12, typia14 } from '../peers.ts'
import { costCells, decimal, noteLeads, printTable, ratio, ratioCells } from '../report.ts'
import { BINARY, createProject, writeProject } from '../workspace.ts'
import { benchNextApp, writeNextApp } from './next-app.ts'
import { filesForBagsakan, filesForTypia, huge, large, type Project, PROJECTS, small } from './projects.ts'

const TURNS = 5
/** A run of bagsakan is so short that a turn has several. */
const RUNS_PER_TURN = 4
/** A peer gets no more turns at a project once it has spent this long on it. */
const BUDGET_MILLISECONDS = 12_000

const NEXT_APP = { id: 'next' }

interface Peer {
  id: string
  setUp: (project: Project) => Generator
}

const PEERS: Peer[] = [
  { id: 'typia12', setUp: (project) => typia12(filesForTypia(project)) },
  { id: 'typia14', setUp: (project) => typia14(filesForTypia(project)) },
  {
    id: 'ts-auto-guard',
    setUp: ({ sources, typeFiles, types }) => tsAutoGuard(sources(), typeFiles, `src/${types.at(-1)?.module}.guard.ts`),
  },
  {
    id: 'ajv',
    setUp: ({ sources, typeFiles, types: [first, second] }) =>
      schemaGenerator(sources(), typeFiles, first && !second ? first.name : '*'),
  },
]

function assertComplete({ name, root, output, otherOutputs }: Generator, { types }: Project): void {
  const files = otherOutputs ? fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((it) => otherOutputs.test(it)) : [output]
  const written = files.map((file) => fs.readFileSync(path.join(root, file), 'utf8')).join('')
  const found = new Set(written.match(/(?<=\b(?:function|const) (?:validate|is))\w+|(?<=")\w+(?=":\{)/g))
  const missing = types.find((type) => !found.has(type.name))
  assert.ok(!missing, `${name} wrote nothing for ${missing?.name}`)
}

function cheaper(best: Cost | undefined, cost: Cost): Cost {
  return best && best.milliseconds < cost.milliseconds ? best : cost
}

/** The contenders take turns, so a busy moment hits them alike. Returns bagsakan's cost. */
function compare(project: Project, peers: Peer[], turns: number): Cost {
  const root = createProject(filesForBagsakan(project))
  const ours: Generator = { name: 'bagsakan', root, command: [BINARY], output: 'src/validators.ts' }
  const theirs = peers.map(({ setUp }) => ({ generator: setUp(project), spent: 0, best: undefined as Cost | undefined }))
  const absences: string[][] = []
  let milliseconds = Infinity
  for (let turn = 0; turn < turns; turn++) {
    // Not under `time`, whose own start would show in so short a run.
    for (let run = 0; run < RUNS_PER_TURN; run++) milliseconds = Math.min(milliseconds, generate(ours).milliseconds)
    for (const peer of theirs.filter(({ spent }) => spent < BUDGET_MILLISECONDS)) {
      try {
        const cost = measure(peer.generator)
        assertComplete(peer.generator, project)
        peer.spent += cost.milliseconds
        peer.best = cheaper(peer.best, cost)
      } catch (error) {
        const message = error instanceof Error ? error.message : String(error)
        console.error(message)
        absences.push([`${project.title}: ${message.split('\n')[0]}`])
        peer.spent = Infinity
      }
    }
  }
  const ourCost = { ...measure(ours), milliseconds }
  assertComplete(ours, project)

  const results = theirs.flatMap(({ generator, best }) => (best ? [{ name: generator.name, ...best }] : []))
  results.sort((a, b) => a.milliseconds - b.milliseconds)
  printTable(project.title, [
    ['', 'wall time', 'peak memory', ...(results.length > 0 ? ["times bagsakan's time"] : [])],
    [ours.name, ...costCells(ourCost)],
    ...results.map((cost) => [cost.name, ...costCells(cost), ratio(cost.milliseconds, milliseconds)]),
  ])
  if (absences.length > 0) printTable('Left out', absences)
  noteLeads(results.slice(0, 1).map((best) => ({ workload: project.title, peer: best.name, ratio: best.milliseconds / milliseconds })))
  return ourCost
}

export function benchGenerating({ only, peers: peerIds, turns = TURNS, write }: Options): void {
  const chosen = choose([...PROJECTS, NEXT_APP], only, 'project')
  const projects = PROJECTS.filter((it) => chosen.includes(it))
  if (write !== undefined) {
    for (const project of projects) writeProject(path.join(write, project.id), filesForBagsakan(project))
    if (chosen.includes(NEXT_APP)) writeNextApp(path.join(write, NEXT_APP.id))
    console.log(`Wrote ${chosen.map(({ id }) => path.join(write, id)).join(', ')}`)
    return
  }
  if (chosen.includes(NEXT_APP)) benchNextApp(turns)
  const peers = projects.length > 0 ? choose(PEERS, peerIds, 'peer') : []
  // typia 14 builds its plugin on first use, which is no part of its time.
  for (const { setUp } of peers.filter(({ id }) => id === 'typia14')) generate(setUp(small))

  // The largest project shows only how bagsakan scales: the peers would need minutes and gigabytes for it.
  const costs = new Map(projects.map((project) => [project, compare(project, project === huge ? [] : peers, turns)]))
  const [largeCost, hugeCost] = [costs.get(large), costs.get(huge)]
  if (largeCost && hugeCost) {
    printTable('Ten times the project', [
      ['', 'wall time', 'peak memory'],
      [`${decimal(huge.types.length)} types / ${decimal(large.types.length)} types`, ...ratioCells(hugeCost, largeCost)],
    ])
  }
}
