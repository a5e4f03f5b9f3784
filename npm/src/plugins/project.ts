// One project as a plugin sees it: regenerates, and tells what to watch.
import fs from 'node:fs'
import path from 'node:path'
import { type Report, runResident } from '../addon.ts'
import type { GenerateOptions, Options } from '../options.ts'
import { CatchUp } from './catch-up.ts'
import { contains, isInstalled } from './paths.ts'

export class Project {
  /** Of the last run. */
  report: Report | undefined
  /** The bundler's own root, where the search for the project's starts. */
  folder = '.'
  readonly #options: Options
  #running: Promise<unknown> = Promise.resolve()
  #waiting: Promise<Report> | undefined
  #catchUp: CatchUp | undefined

  constructor(options: Options) {
    this.#options = options
  }

  /** Runs never overlap, or an older one could write last. Calls made during one run share the next. */
  regenerate(): Promise<Report> {
    if (this.#waiting) return this.#waiting
    const run = this.#running.then(async () => {
      this.#waiting = undefined
      this.#catchUp?.runStarted()
      this.report = await this.#run().catch((error: Error) => {
        // A crash fails this build like any error, and the watching goes on.
        if (!this.report) throw error
        return { ...this.report, changed: false, diagnostics: [], errors: [error.message], warnings: [] }
      })
      this.#catchUp?.runEnded(this.report)
      return this.report
    })
    this.#waiting = run
    this.#running = run.catch(() => {})
    return run
  }

  /** From now on, calls `request` whenever a change has left the last run behind and the bundler starts no build. */
  watch(request: () => void): void {
    if (this.#catchUp) return
    this.#catchUp = new CatchUp({ preview: () => this.#run({ write: false }), request })
    if (this.report) this.#catchUp.runEnded(this.report)
  }

  unwatch(): void {
    this.#catchUp?.close()
    this.#catchUp = undefined
  }

  #run(more: GenerateOptions = {}): Promise<Report> {
    return runResident({ ...this.#options, ...more, cwd: path.resolve(this.folder, this.#options.cwd ?? '.') })
  }

  /** Installed packages are left out, as bundlers leave them out; linked workspaces are known by their real paths. */
  files(): string[] {
    if (!this.report?.root) return []
    const { root, inputs } = this.report
    // These may not exist yet, and the root is seldom among the folders that would tell of them.
    const awaited = ['bagsakan.toml', 'tsconfig.json'].map((name) => path.join(root, name))
    return [...new Set([...inputs, ...awaited])].filter((file) => !isInstalled(file))
  }

  /**
   * The folders in which a new source may appear. Most bundlers watch all that is below a folder, so those that hold
   * packages or the bundler's `outputs` are left out: each build would start the next.
   */
  folders(outputs: string[] = []): string[] {
    const isBusy = (folder: string): boolean =>
      fs.existsSync(path.join(folder, 'node_modules')) ||
      outputs.some((output) => contains(folder, output) || contains(output, folder))
    return (this.report?.folders ?? []).filter((folder) => !isInstalled(folder) && !isBusy(folder))
  }
}
