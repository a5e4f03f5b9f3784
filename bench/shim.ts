// What the npm shim adds to a small project, beside the start of Node itself.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { generate, type Generator } from './generator.ts'
import { decimal, printTable } from './report.ts'
import { BINARY, createProject, REPOSITORY } from './workspace.ts'

const ROUNDS = 200
const FILES = 10

function smallProject(): string {
  const files = Array.from({ length: FILES }, (_, index) => [
    `src/order${index}.ts`,
    `import { validateOrder${index} } from './validators'
     export interface Line${index} { sku: string; count: number; note?: string }
     export interface Order${index} { id: string; state: 'open' | 'paid'; lines: Line${index}[] }
     export const read${index} = (data: unknown) => (validateOrder${index}(data) ? data : undefined)`,
  ])
  return createProject(Object.fromEntries(files))
}

/** Lays the packed packages out as an install would, so that the shim has to find its platform's. */
function installShim(root: string): string {
  const script = path.join(REPOSITORY, 'npm/scripts/pack.ts')
  const printed = execFileSync(process.execPath, [...process.execArgv, script, '--out', root], { encoding: 'utf8' })
  for (const tarball of printed.trim().split('\n')) {
    execFileSync('tar', ['-xzf', tarball], { cwd: root })
    const { name }: { name: string } = JSON.parse(fs.readFileSync(path.join(root, 'package/package.json'), 'utf8'))
    fs.cpSync(path.join(root, 'package'), path.join(root, 'node_modules', name), { recursive: true })
    fs.rmSync(path.join(root, 'package'), { recursive: true })
  }
  return path.join(root, 'node_modules/bagsakan/npm/dist/bin.js')
}

function timeNode(): number {
  const start = performance.now()
  execFileSync(process.execPath, ['-e', '0'])
  return performance.now() - start
}

export function benchShim(): void {
  // Reading extra certificates can double the start of Node, which would flatter the ratio.
  delete process.env['NODE_EXTRA_CA_CERTS']
  const root = smallProject()
  const binary: Generator = { name: 'the binary', root, command: [BINARY], output: 'src/validators.ts' }
  const shim: Generator = { ...binary, name: 'through the shim', command: [process.execPath, installShim(root)] }
  const entries = [
    { name: 'node -e 0', time: timeNode, best: Infinity },
    ...[binary, shim].map((it) => ({ name: it.name, time: () => generate(it).milliseconds, best: Infinity })),
  ]
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) entry.best = Math.min(entry.best, entry.time())
  }
  const node = entries[0]?.best ?? NaN
  printTable(`Generating for ${2 * FILES} types in ${FILES} files (new process, no output yet, best of ${ROUNDS})`, [
    ['', 'wall time', 'to node -e 0'],
    ...entries.map(({ name, best }) => [name, `${decimal(best, 1)} ms`, `${decimal(best / node, 2)}x`]),
  ])
}
