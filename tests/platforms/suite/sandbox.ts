// A throwaway project beside the installed package, and the command as users run it: through the shim.
import assert from 'node:assert/strict'
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import type { TestContext } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

/** The folder of the bundled suite, where `bagsakan` and `typescript` are installed. */
export const KIT = __dirname
/** Under qemu this process runs on the host, and only the Node that it starts is the platform's. */
const NODE = process.env['BAGSAKAN_TEST_NODE'] ?? process.execPath
const SHIM = path.join(KIT, 'node_modules/bagsakan/npm/dist/bin.js')
/** Only there to end a hang, on an emulator too. */
const TIMEOUT_MS = 600_000

export const VALIDATORS = 'src/validators.ts'
export const IS_WINDOWS = process.platform === 'win32'

export type Files = Record<string, string | Buffer>

export interface RunOptions {
  cwd?: string
  input?: string | Buffer
  env?: NodeJS.ProcessEnv
}

export interface Running {
  /** Both streams, so far. */
  output: () => string
  /** Once it has ended, and all that hold its streams have. */
  status: Promise<number | null>
  kill: () => void
}

export const user = (key: string): string => `export interface User { ${key}: string }\n`
export const REQUEST = "import { validateUser } from './validators'\nimport type { User } from './types'\n"

export async function eventually(check: () => void): Promise<void> {
  for (const deadline = Date.now() + TIMEOUT_MS / 10; ; await sleep(50)) {
    try {
      return check()
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}

export class Sandbox {
  /** With a space and letters beyond ASCII, as many users' folders have. */
  readonly root = fs.realpathSync.native(fs.mkdtempSync(path.join(KIT, 'Zoë 项目 ')))
  private readonly running: Running[] = []

  constructor(test: TestContext, files: Files = {}) {
    const tsconfig = JSON.stringify({ compilerOptions: { strict: true, lib: ['es2022'], types: [] } })
    const all = { 'package.json': '{ "type": "module" }', 'tsconfig.json': tsconfig, ...files }
    for (const [name, content] of Object.entries(all)) this.write(name, content)
    test.after(async () => {
      for (const { kill } of this.running) kill()
      await Promise.all(this.running.map(({ status }) => status))
      if (!process.env['BAGSAKAN_KEEP']) fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 10 })
    })
  }

  path(name: string): string {
    return path.resolve(this.root, name)
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  write(name: string, content: string | Buffer): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
    fs.writeFileSync(this.path(name), content)
  }

  /** Whether the disk takes another spelling of a name for the same file. */
  ignoresCase(): boolean {
    return fs.existsSync(this.path('PACKAGE.JSON'))
  }

  /** Demands this exit status, and gives what was printed. */
  program(
    status: number,
    [file = '', ...args]: string[],
    options: RunOptions = {},
  ): { stdout: string; output: string } {
    const { input = '' } = options
    const ran = spawnSync(file, args, { ...this.settings(options), input, encoding: 'utf8', timeout: TIMEOUT_MS })
    if (ran.error) throw ran.error
    const output = ran.stdout + ran.stderr
    assert.equal(ran.status, status, `${args.join(' ')} ended with ${ran.status ?? ran.signal}:\n${output}`)
    return { stdout: ran.stdout, output }
  }

  node(args: string[]): string {
    return this.program(0, [NODE, ...args]).stdout
  }

  exits(status: number, args: string[] = [], options?: RunOptions): string {
    return this.program(status, [NODE, SHIM, ...args], options).output
  }

  /** `file:line:column code` for each diagnostic. */
  diagnostics(status: number, args: string[] = [], options?: RunOptions): string[] {
    const { stdout } = this.program(status, [NODE, SHIM, ...args, '--format', 'json'], options)
    const { diagnostics } = JSON.parse(stdout) as { diagnostics: Record<string, unknown>[] }
    return diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)
  }

  /** It is ended with the test. */
  startProgram([file = '', ...args]: string[], options: RunOptions = {}): Running & { child: ChildProcess } {
    const child = spawn(file, args, this.settings(options))
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
    const status = once(child, 'close').then(([code]) => code as number | null)
    const running = { child, output: () => output, status, kill: () => void child.kill() }
    this.running.push(running)
    return running
  }

  start(args: string[] = []): Running {
    return this.startProgram([NODE, SHIM, ...args])
  }

  private settings({ cwd = '.', env }: RunOptions): { cwd: string; env: NodeJS.ProcessEnv } {
    return { cwd: this.path(cwd), env: { ...process.env, NO_COLOR: '1', ...env } }
  }
}
