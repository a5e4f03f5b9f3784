// Python's pre-commit, in a virtual environment under target/. Run as a script, this installs it.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { REPOSITORY } from '../support/project.ts'

const VERSION = '4.7.0'
const HOME = path.join(REPOSITORY, `target/pre-commit-${VERSION}`)

/** Debian's Python can make no virtual environment without a further package, and this version needs Python 3.11. */
export function canInstallPreCommit(): boolean {
  return spawnSync('python3', ['-c', 'import ensurepip, sys; assert sys.version_info >= (3, 11)']).status === 0
}

/** Gives the command, which it first installs if need be. */
export function preCommit(): string {
  const command = path.join(HOME, 'bin/pre-commit')
  if (!fs.existsSync(command)) {
    execFileSync('python3', ['-m', 'venv', '--clear', HOME])
    execFileSync(path.join(HOME, 'bin/python'), ['-m', 'pip', 'install', '--quiet', `pre-commit==${VERSION}`])
  }
  return command
}

if (process.argv[1] === fileURLToPath(import.meta.url)) preCommit()
