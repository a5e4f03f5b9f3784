// What ten times as many types cost.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { type Generator, measure } from './generator.ts'
import { costCells, decimal, printTable, ratioCells } from './report.ts'
import { syntheticSources } from './synthetic.ts'
import { BINARY, createProject } from './workspace.ts'

const SMALL = 1000
const LARGE = 10 * SMALL
const ROUNDS = 7

function projectOf(types: number): Generator {
  const root = createProject(syntheticSources(types))
  return { name: `${decimal(types)} types`, root, command: [BINARY], output: 'src/validators.ts' }
}

function countGuards({ root, output }: Generator): number {
  return fs.readFileSync(path.join(root, output), 'utf8').match(/^export function /gm)?.length ?? 0
}

export function benchScaling(): void {
  const [small, large] = [projectOf(SMALL), projectOf(LARGE)]
  const [smallCost, largeCost] = measure([small, large], ROUNDS)
  assert.deepEqual([small, large].map(countGuards), [SMALL, LARGE])
  printTable(`Generating a guard for every type of a synthetic project (best of ${ROUNDS})`, [
    ['', 'wall time', 'peak memory'],
    [small.name, ...costCells(smallCost)],
    [large.name, ...costCells(largeCost)],
    ['large / small', ...ratioCells(largeCost, smallCost)],
  ])
}
