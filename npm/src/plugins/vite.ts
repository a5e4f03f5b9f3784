// Vite. Its dev server outlives an error: the validator file then fails to load, which shows the error in the page.
import path from 'node:path'
import type { Plugin, ViteDevServer } from 'vite'
import { failureOf } from '../addon.ts'
import { contains, mayBeInput } from './paths.ts'
import type { Project } from './project.ts'
import { RollupBuilds } from './rollup.ts'

/** Vite writes paths with forward slashes everywhere. */
function toId(file: string): string {
  return file.replaceAll(path.sep, '/')
}

class DevSession {
  readonly #project: Project
  readonly #server: ViteDevServer
  #inputs = new Set<string>()
  /** Remembered across runs, as one that fails in the settings does not get to know it. */
  #output: string | undefined
  #failure: Error | undefined
  #printed = ''

  constructor(project: Project, server: ViteDevServer) {
    this.#project = project
    this.#server = server
  }

  /** `isMissed` says that Vite's watcher did not tell of the change, and so may not tell of the new file either. */
  async refresh({ isMissed = false } = {}): Promise<void> {
    const { watcher, moduleGraph, config } = this.#server
    const report = await this.#project.regenerate()
    const before = this.#failure
    this.#failure = failureOf(report)
    this.#output = report.outputs[0] ?? this.#output
    // With no module to hold back, old validators would be served as if all were well.
    if (this.#output === undefined) throw this.#failure
    this.#inputs = new Set(this.#project.files().map(toId))
    watcher.add([...this.#project.files(), ...this.#project.folders()].filter((it) => !contains(config.root, it)))

    const text = [...report.errors, ...report.warnings].join('\n\n')
    if (text && text !== this.#printed) config.logger[this.#failure ? 'error' : 'warn'](text)
    this.#printed = text

    // The page may ask for the module before the watcher has seen the new file.
    if (report.changed) moduleGraph.onFileChange(toId(this.#output))
    if (report.changed ? isMissed : before?.message !== this.#failure?.message) watcher.emit('change', this.#output)
  }

  watch(): void {
    const { server, logger } = this.#server.config
    if (server.watch === null) return
    this.#project.watch(() => void this.refresh({ isMissed: true }).catch((error: Error) => logger.error(error.message)))
  }

  async notice(id: string, event: 'create' | 'update' | 'delete'): Promise<void> {
    const matters = this.#isOutput(id)
      ? event === 'delete'
      : this.#inputs.has(id) || (event === 'create' && mayBeInput(id))
    if (matters) await this.refresh()
  }

  failureOf(id: string): Error | undefined {
    return this.#isOutput(id) ? this.#failure : undefined
  }

  #isOutput(id: string): boolean {
    return this.#output !== undefined && id === toId(this.#output)
  }
}

export function viteHooks(project: Project): Partial<Plugin> {
  const builds = new RollupBuilds(project)
  let session: DevSession | undefined
  return {
    enforce: 'pre',
    configResolved({ root, build }) {
      project.folder = root
      builds.outputs = [path.resolve(root, build.outDir)]
    },
    async configureServer(server) {
      session = new DevSession(project, server)
      await session.refresh()
    },
    async buildStart() {
      if (session) session.watch()
      else await builds.start(this)
    },
    closeWatcher: () => builds.close(),
    // The dev server calls this when it closes, and a watching build after each bundle.
    closeBundle() {
      if (session) project.unwatch()
    },
    // The server waits for this before it updates the page, so a new import finds its function.
    async watchChange(id, { event }) {
      await session?.notice(id, event)
    },
    load(id) {
      const failure = session?.failureOf(id)
      if (failure) this.error(failure.message)
    },
  }
}
