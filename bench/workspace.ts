// Temporary projects for the benchmarks, with the same compiler options for every tool.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const REPOSITORY = fileURLToPath(new URL('..', import.meta.url))
export const BINARY = process.env['BAGSAKAN_BIN'] ?? path.join(REPOSITORY, `target/release/bagsakan${process.platform === 'win32' ? '.exe' : ''}`)

/** Texts by their paths in a project. */
export type Files = Record<string, string>

export const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'esnext',
  moduleResolution: 'bundler',
  skipLibCheck: true,
  types: [],
}

export function writeProject(root: string, files: Files): void {
  const defaults = {
    'package.json': '{ "name": "bench", "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }),
  }
  for (const [name, text] of Object.entries({ ...defaults, ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true })
    fs.writeFileSync(path.join(root, name), text)
  }
}

let scratch: string | undefined

/** Writes a project that is deleted when this process exits, and returns its folder. */
export function createProject(files: Files): string {
  if (scratch === undefined) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'bagsakan-bench-')))
    process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }))
    scratch = folder
  }
  const root = fs.mkdtempSync(path.join(scratch, 'project-'))
  writeProject(root, files)
  return root
}
