// A throwaway TypeScript project: run the real binary in it, type-check what it wrote, and load that.
// It needs no test runner, so scripts can use it too; tests get one from `createProject` in ./index.ts.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import { buildSync } from 'esbuild'
import type ts from 'typescript'
import { createProgram, describeDiagnostic, diagnose, STRICTEST, tsconfig } from './compiler.ts'

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

/** The binary under test. Scripts take the release build; under Vitest, vitest.config.ts names the quick one. */
export const BINARY = path.resolve(
  REPOSITORY,
  process.env['BAGSAKAN_BIN'] ?? `target/release/bagsakan${process.platform === 'win32' ? '.exe' : ''}`,
)

export const VALIDATORS = 'src/validators.ts'

/** What the shim tells the binary, for `bagsakan validate`. */
const FROM_SHIM = {
  BAGSAKAN_NODE: process.execPath,
  BAGSAKAN_VALIDATE: path.join(REPOSITORY, 'npm/dist/validate/main.js'),
}

/** Turns a hang into a failure; far above what any run takes. */
const RUN_TIMEOUT_MS = 60_000

export type Content = string | Uint8Array | { linkTo: string }
export type Files = Record<string, Content>
export type Guard = (value: unknown) => boolean
export type Guards = Record<string, Guard>

export interface ProjectOptions {
  /** Packages of this repository's node_modules that the project can import. It sees no others. */
  packages?: string[]
}

export interface RunOptions {
  cwd?: string
  env?: NodeJS.ProcessEnv
  timeoutMs?: number
}

export interface RunResult {
  /** The exit status, or the signal that ended the process. */
  code: number | NodeJS.Signals | null
  stdout: string
  stderr: string
  /** stdout, then stderr. */
  output: string
}

export interface CompileOptions {
  tsconfig?: string
  /** Overrides of the project's compiler options. */
  flags?: ts.CompilerOptions
}

export interface GenerateOptions extends RunOptions, CompileOptions {
  args?: string[]
  /** Where the validator file is expected. */
  output?: string
  /** Modules to load along with it, for their classes and values. */
  also?: string[]
}

/** One entry of `--format json`. */
export interface Diagnostic {
  severity: 'error' | 'warning'
  code: string
  message: string
  file: string | null
  line: number | null
  column: number | null
}

export class Project {
  readonly root: string = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'bagsakan-test-')))

  /** A package.json and a strict tsconfig.json are supplied unless `files` has its own. */
  constructor(files: Files = {}, { packages = [] }: ProjectOptions = {}) {
    const defaults: Files = { 'package.json': '{ "name": "app", "type": "module" }', 'tsconfig.json': tsconfig() }
    for (const [name, content] of Object.entries({ ...defaults, ...files })) this.write(name, content)
    for (const name of packages) {
      this.write(`node_modules/${name}`, { linkTo: path.join(REPOSITORY, 'node_modules', name) })
    }
  }

  path(name: string): string {
    return path.join(this.root, name)
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  exists(name: string): boolean {
    return fs.existsSync(this.path(name))
  }

  write(name: string, content: Content): void {
    const file = this.path(name)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    if (typeof content === 'string' || content instanceof Uint8Array) fs.writeFileSync(file, content)
    else fs.symlinkSync(content.linkTo, file, 'junction')
  }

  remove(name: string): void {
    fs.rmSync(this.path(name), { recursive: true, force: true })
  }

  /** Runs the binary, whatever comes of it. */
  run(args: string[] = [], { cwd = '.', env, timeoutMs = RUN_TIMEOUT_MS }: RunOptions = {}): RunResult {
    const { status, signal, stdout, stderr, error } = spawnSync(BINARY, args, {
      cwd: this.path(cwd),
      env: { ...process.env, ...FROM_SHIM, BAGSAKAN_DEBUG: undefined, NO_COLOR: '1', ...env },
      encoding: 'utf8',
      timeout: timeoutMs,
      maxBuffer: 2 ** 28,
    })
    if (error) throw error
    return { code: status ?? signal, stdout, stderr, output: stdout + stderr }
  }

  /** Runs the binary and demands this exit status, and output that matches every pattern. */
  exits(code: number, args: string[] = [], patterns: RegExp[] = [], options: RunOptions = {}): RunResult {
    const result = this.run(args, options)
    assert.equal(result.code, code, `expected exit status ${code}, got ${result.code}:\n${result.output}`)
    for (const pattern of patterns) assert.match(result.output, pattern)
    return result
  }

  /** The diagnostics of a run with `--format json` that must end with this exit status. */
  diagnostics(code: number, args: string[] = [], options: RunOptions = {}): Diagnostic[] {
    const { stdout } = this.exits(code, [...args, '--format', 'json'], [], options)
    return (JSON.parse(stdout) as { diagnostics: Diagnostic[] }).diagnostics
  }

  /** Runs the binary, demands that its output compiles under the strictest flags, and loads it. */
  generate<Exports = Guards>(options: GenerateOptions = {}): Exports {
    const { args = [], output = VALIDATORS, also = [] } = options
    this.exits(0, args, [], options)
    assert.doesNotMatch(this.read(output), /^\s*\/[/*]+\s*@ts-(nocheck|ignore|expect-error)/m)
    const errors = this.typeErrors(output, options)
    assert.ok(errors.length === 0, `${output} does not compile:\n${errors.slice(0, 10).join('\n')}`)
    return this.load<Exports>(output, ...also)
  }

  /** The project as the compiler sees it, with `extraRoots` even if tsconfig.json leaves them out. */
  program(
    { tsconfig: config = 'tsconfig.json', flags = {} }: CompileOptions = {},
    extraRoots: string[] = [],
  ): ts.Program {
    const roots = extraRoots.map((name) => this.path(name))
    return createProgram(this.path(config), flags, roots)
  }

  /** The compiler's complaints about one file, under the strictest flags unless others are given. */
  typeErrors(name: string, options: CompileOptions = {}): string[] {
    const program = this.program({ flags: STRICTEST, ...options }, [name])
    return diagnose(program, this.path(name)).map(describeDiagnostic)
  }

  /** The exports of the named modules, bundled together so that they share their classes. */
  load<Exports = Guards>(...names: string[]): Exports {
    const contents = names.map((name) => `export * from ${JSON.stringify(`./${name}`)}`).join('\n')
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: this.root },
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'node',
      logLevel: 'silent',
    })
    const module = { exports: {} }
    const code = `'use strict';${outputFiles.map(({ text }) => text).join('')}`
    compileFunction(code, ['module', 'exports', 'require'])(module, module.exports, createRequire(this.path('app.js')))
    return { ...module.exports } as Exports
  }

  /** Deletes the project, unless `BAGSAKAN_KEEP` asks to keep it for a look. */
  dispose(): void {
    if (process.env['BAGSAKAN_KEEP']) console.log(`kept ${this.root}`)
    else this.remove('.')
  }
}
