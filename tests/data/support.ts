// Runs `bagsakan validate` as users do, through the shim.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { BINARY, type Diagnostic, type Project, REPOSITORY } from '../support/project.ts'

export const SHIM = path.join(REPOSITORY, 'npm/dist/bin.js')
export const ENV = {
  ...process.env,
  BAGSAKAN_BIN: BINARY,
  BAGSAKAN_DEBUG: undefined,
  GITHUB_WORKSPACE: undefined,
  NO_COLOR: '1',
}

interface Options {
  input?: string | Buffer
  cwd?: string
  env?: NodeJS.ProcessEnv
}

interface Report {
  code: number | null
  files: number
  values: number
  diagnostics: (Diagnostic & { path: unknown; help: string | null; related: Omit<Diagnostic, 'severity' | 'code'>[] })[]
}

/** `command` is split at its spaces. */
export function validate(project: Project, command: string, { input = '', cwd = '.', env }: Options = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [SHIM, 'validate', ...command.split(' ')], {
    cwd: project.path(cwd),
    env: { ...ENV, ...env },
    input,
    encoding: 'utf8',
    timeout: 120_000,
    maxBuffer: 2 ** 28,
  })
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') throw error
  return { code: status, stdout, stderr }
}

export function report(project: Project, command: string, options?: Options): Report {
  const { code, stdout } = validate(project, `--format json ${command}`, options)
  return { code, ...JSON.parse(stdout) }
}

/** The exit status, then `file:line:column code` for each diagnostic. */
export function verdict(project: Project, command: string, options?: Options): (string | number | null)[] {
  const { code, diagnostics } = report(project, command, options)
  return [code, ...diagnostics.map((it) => `${it.file}:${it.line}:${it.column} ${it.code}`)]
}
