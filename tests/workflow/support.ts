// A running watcher and a real git repository, around a test's project.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, vi } from 'vitest'
import { type Project, REPOSITORY, VALIDATORS } from '../support/index.ts'
import { BINARY, type RunOptions, type RunResult } from '../support/project.ts'

/** A user type with one key, so that the validator file shows which version it was made from. */
export const user = (key: string): string => `export interface User { ${key}: string }\n`
export const REQUEST = "export { validateUser } from './validators'\nexport type { User } from './types'\n"

export async function eventually(check: () => void): Promise<void> {
  await vi.waitFor(check, { timeout: 60_000, interval: 10 })
}

export interface Watcher {
  /** All that it has printed. */
  log: () => string
  /** Waits until it prints this, after whatever was last waited for. */
  prints: (text: string) => Promise<void>
  /** Waits until a generated file holds this text. */
  writes: (text: string, file?: string) => Promise<void>
}

/** Starts `--watch`, to be ended with the test. */
export function watch(project: Project, args: string[] = [], more: NodeJS.ProcessEnv = {}): Watcher {
  const env = { ...process.env, NO_COLOR: '1', ...more }
  const child = spawn(BINARY, ['--watch', ...args], { cwd: project.root, env })
  const closed = once(child, 'close')
  let [log, seen] = ['', 0]
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (log += text))
  onTestFinished(async () => {
    const wasRunning = child.kill()
    await closed
    expect(wasRunning, `the watcher ended by itself:\n${log}`).toBe(true)
  })
  return {
    log: () => log,
    async prints(text) {
      await eventually(() => expect(log.slice(seen)).toContain(text))
      seen = log.indexOf(text, seen) + text.length
    },
    writes: (text, file = VALIDATORS) => eventually(() => expect(project.read(file), log).toContain(text)),
  }
}

export interface Repository {
  /** Variables that keep git to this repository, and away from the user's settings. */
  env: NodeJS.ProcessEnv
  /** Runs a program, whatever comes of it. */
  attempt: (program: string, args: string[], options?: RunOptions) => RunResult
  /** Runs git, demands success and gives what it printed. */
  git: (...args: string[]) => string
  hook: (script: string) => void
}

/** Makes the project a repository, whose hooks find `bagsakan` and this repository's tools on their path. */
export function repository(project: Project): Repository {
  const inherited = Object.keys(process.env).filter((name) => /^(GIT_|LEFTHOOK|HUSKY|PRE_COMMIT|CI$)/.test(name))
  const tools = [project.path('node_modules/.bin'), path.join(REPOSITORY, 'node_modules/.bin'), process.env['PATH']]
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    GIT_CONFIG_GLOBAL: project.path('node_modules/gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
    XDG_CACHE_HOME: project.path('node_modules/.cache'),
    NO_COLOR: '1',
    PATH: tools.join(path.delimiter),
  }
  const script = (name: string, text: string): void => {
    project.write(name, `#!/bin/sh\n${text}\n`)
    fs.chmodSync(project.path(name), 0o755)
  }
  const attempt: Repository['attempt'] = (program, args, { cwd = '.' } = {}) => {
    const options = { cwd: project.path(cwd), env: { ...process.env, ...env }, encoding: 'utf8' } as const
    const { status, stdout, stderr, error } = spawnSync(program, args, options)
    if (error) throw error
    return { code: status, stdout, stderr, output: stdout + stderr }
  }
  const git = (...args: string[]): string => {
    const { code, stdout, output } = attempt('git', args)
    expect(code, `git ${args.join(' ')}: ${output}`).toBe(0)
    return stdout
  }
  project.write('node_modules/gitconfig', '[user]\nname = Test\nemail = test@example.com\n')
  project.write('.gitignore', 'node_modules\n')
  script('node_modules/.bin/bagsakan', `exec '${BINARY}' "$@"`)
  git('init', '--quiet')
  return { env, attempt, git, hook: (text) => script('.git/hooks/pre-commit', text) }
}
