// Temporary projects for the benchmarks, with the same compiler options for every tool.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const REPOSITORY = fileURLToPath(new URL('..', import.meta.url))
export const BINARY = process.env['BAGSAKAN_BIN'] ?? path.join(REPOSITORY, `target/release/bagsakan${process.platform === 'win32' ? '.exe' : ''}`)

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
    types: [],
  },
  include: ['src'],
}

/** Writes a project that is deleted when this process exits, and returns its folder. */
export function createProject(files: Record<string, string>): string {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'bagsakan-bench-')))
  process.once('exit', () => fs.rmSync(root, { recursive: true, force: true }))
  const defaults = {
    'package.json': '{ "name": "bench", "type": "module" }',
    'tsconfig.json': JSON.stringify(TSCONFIG),
  }
  for (const [name, text] of Object.entries({ ...defaults, ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true })
    fs.writeFileSync(path.join(root, name), text)
  }
  return root
}
