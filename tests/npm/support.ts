// Runs other people's tools in a test's project.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { readExamples } from '../support/doc-examples.ts'
import { createProject, type Files, type Project, REPOSITORY } from '../support/index.ts'

export type Command = [program: string, ...args: string[]]

export interface Running {
  /** Both streams, so far. */
  output: () => string
  status: Promise<number | null>
}

/** For `expect.poll`. Only there to end a hang. */
export const PATIENTLY = { timeout: 120_000, interval: 50 }

/** A user's environment, without what `npm test` and Vitest add to it. */
export function userEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|VITEST|NODE_ENV$|NODE_PATH$|FORCE_COLOR$)/.test(name),
  )
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ...extra }
}

/** The process is ended with the test. One that must end children of its own needs a gentler `signal`. */
export function start(
  cwd: string,
  [program, ...args]: Command,
  env = userEnvironment(),
  signal: NodeJS.Signals = 'SIGKILL',
): Running {
  const child = spawn(program, args, { cwd, env })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
  const status = once(child, 'close').then(([code]) => code as number | null)
  onTestFinished(async () => {
    child.kill(signal)
    // A child of its own, such as esbuild's service, can outlive it and hold the pipes open.
    child.stdout.destroy()
    child.stderr.destroy()
    await status
  })
  return { output: () => output, status }
}

/** Gives what the command printed, and throws that if it fails. */
export async function succeed(cwd: string, command: Command, env?: NodeJS.ProcessEnv): Promise<string> {
  const { status, output } = start(cwd, command, env)
  if ((await status) !== 0) throw new Error(`${command.join(' ')} failed:\n${output()}`)
  return output()
}

/** A command of one of this repository's development dependencies. */
export function tool(name: string, ...args: string[]): Command {
  return [process.execPath, fs.realpathSync(path.join(REPOSITORY, 'node_modules/.bin', name)), ...args]
}

/** A project with this checkout installed as `bagsakan`. */
export function projectWithPackage(files: Files, packages: string[] = []): Project {
  return createProject({ 'node_modules/bagsakan': { linkTo: REPOSITORY }, ...files }, { packages })
}

export function readPage(page: string): string {
  return fs.readFileSync(path.join(REPOSITORY, page), 'utf8')
}

/** The blocks of a page that are marked `file=PATH`. */
export function filesOfPage(page: string): Record<string, string> {
  const blocks = readExamples(readPage(page)).filter(({ kind }) => kind === 'file')
  return Object.fromEntries(blocks.map((block) => [block.path, block.text]))
}
