// Finds the changes that a bundler's watcher misses, and asks for another build.
//
// A bundler learns what to watch only after a run has read it, and no bundler says when its watcher is ready. So the
// folders are watched here too. After a change that no run follows, and after a folder is first watched, a run that
// writes nothing tells whether the last build still holds.
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Report } from '../addon.ts'
import { FolderWatcher } from './folders.ts'
import { isInstalled, mayBeInput } from './paths.ts'

/** The bundler has this long to start a build by itself, which spares the extra run. */
const GRACE_MS = 250
const MAX_RETRY_MS = 60_000

export interface Builds {
  /** A run that writes nothing. */
  preview(): Promise<Report>
  /** Asks the bundler for a build. It may not be listening yet, so this is repeated until a run starts. */
  request(): void
}

export class CatchUp {
  readonly #builds: Builds
  readonly #folders = new FolderWatcher((file, isFolder) => this.#notice(file, isFolder))
  /** What the last build was made from. */
  #built: Report | undefined
  #inputs = new Set<string>()
  #isRunning = false
  /** Whether the disk may have changed since the last run or preview began. */
  #isInDoubt = false
  #timer: NodeJS.Timeout | undefined

  constructor(builds: Builds) {
    this.#builds = builds
  }

  runStarted(): void {
    this.#cancel()
    this.#isRunning = true
    this.#isInDoubt = false
  }

  runEnded(report: Report): void {
    this.#isRunning = false
    this.#built = report
    this.#follow(report)
  }

  close(): void {
    this.#cancel()
    this.#built = undefined
    this.#folders.watch(new Set())
  }

  #follow({ root, inputs, folders }: Report): void {
    this.#inputs = new Set(inputs)
    const wanted = [root, ...folders, ...inputs.map((file) => path.dirname(file))]
    if (this.#folders.watch(new Set(wanted.filter((it) => it && !isInstalled(it))))) this.#isInDoubt = true
    this.#scheduleCheck()
  }

  #notice(file: string, isFolder: boolean): void {
    if (this.#built?.outputs.includes(file) || isInstalled(file)) return
    if (isFolder || mayBeInput(file) || this.#inputs.has(file)) this.#isInDoubt = true
    this.#scheduleCheck()
  }

  #scheduleCheck(): void {
    if (this.#isInDoubt && !this.#isRunning && !this.#timer) this.#after(GRACE_MS, () => void this.#check())
  }

  async #check(): Promise<void> {
    const timer = this.#timer
    this.#isInDoubt = false
    // A real run reports the failure, if it lasts.
    const preview = await this.#builds.preview().catch(() => undefined)
    // A run has started since, or the watching has ended.
    if (this.#timer !== timer) return
    this.#timer = undefined
    if (preview && this.#holds(preview)) this.#follow(preview)
    else this.#request(GRACE_MS)
  }

  #holds({ changed, errors, warnings }: Report): boolean {
    return !changed && isDeepStrictEqual([errors, warnings], [this.#built?.errors, this.#built?.warnings])
  }

  #request(retryMs: number): void {
    this.#after(retryMs, () => this.#request(Math.min(retryMs * 2, MAX_RETRY_MS)))
    this.#builds.request()
  }

  #after(delayMs: number, action: () => void): void {
    this.#timer = setTimeout(action, delayMs).unref()
  }

  #cancel(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }
}
