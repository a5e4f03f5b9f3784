// Puts the tools that are compared against into a temporary project.
import fs from 'node:fs'
import path from 'node:path'
import type { Generator } from './generator.ts'
import { REPOSITORY } from './workspace.ts'

/** Makes the package importable in the project, and returns its version. */
export function linkPeer(root: string, name: string): string {
  const installed = path.join(REPOSITORY, 'bench/node_modules', name)
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true })
  fs.symlinkSync(installed, path.join(root, 'node_modules', name), 'junction')
  return (JSON.parse(fs.readFileSync(path.join(installed, 'package.json'), 'utf8')) as { version: string }).version
}

/** typia's generator, for a project whose calls to it are in `file` under src. */
export function typiaIn(root: string, file: string): Generator {
  const name = `typia ${linkPeer(root, 'typia')}`
  const cli = path.join(REPOSITORY, 'bench/node_modules/typia/lib/executable/typia.js')
  const args = ['generate', '--input', 'src', '--output', 'generated', '--project', 'tsconfig.json']
  return { name, root, command: [process.execPath, cli, ...args], output: `generated/${file}` }
}
