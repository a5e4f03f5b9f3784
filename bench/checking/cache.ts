// Keeps what the peers' generators write, which takes them up to a minute and changes only with their input.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { generate, type Generator } from '../generator.ts'
import { PACKAGES } from '../peers.ts'
import type { Files } from '../workspace.ts'

const FOLDER = path.join(PACKAGES, '.cache/generated')

/** The text of the generator's output. It is also put in place, for a bundler to find what it imports. */
export function generateOnce(generator: Generator, files: Files): string {
  const { name, root, command, output } = generator
  const tsconfig = fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8')
  const key = createHash('sha256').update(JSON.stringify([name, command.slice(2), tsconfig, files]))
  const [kept, written] = [path.join(FOLDER, key.digest('hex')), path.join(root, output)]
  const isKept = fs.existsSync(kept)
  if (!isKept) generate(generator)
  fs.cpSync(isKept ? kept : written, isKept ? written : kept)
  return fs.readFileSync(written, 'utf8')
}
