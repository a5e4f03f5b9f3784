// Rollup, and the builds of Vite.
import path from 'node:path'
import type { Plugin, PluginContext, RollupOptions } from 'rollup'
import { failureOf } from '../addon.ts'
import type { Project } from './project.ts'
import { SignalFile } from './signal.ts'

type Context = Pick<PluginContext, 'addWatchFile'> & { meta: { watchMode: boolean }; warn(message: string): void }

export class RollupBuilds {
  /** Where the bundler writes. */
  outputs: string[] = []
  readonly #project: Project
  readonly #signal = new SignalFile()

  constructor(project: Project) {
    this.#project = project
  }

  async start(context: Context): Promise<void> {
    const project = this.#project
    const report = await project.regenerate()
    // The validator file's folder is left to `watch`. Rollup would watch the temporary file that becomes the validator file,
    // and Node then tells other watchers of it under the old name: TypeScript's plugin would serve old code from then on.
    const folders = project.folders([...this.outputs, ...report.outputs])
    for (const watched of [...project.files(), ...folders]) context.addWatchFile(watched)
    if (context.meta.watchMode) {
      // Rollup's watcher is not to be trusted with a file that does not exist yet.
      this.#signal.create()
      context.addWatchFile(this.#signal.path)
      project.watch(this.#signal.change)
    }
    for (const warning of report.warnings) context.warn(warning)
    const failure = failureOf(report)
    if (failure) throw failure
  }

  close(): void {
    this.#project.unwatch()
    this.#signal.remove()
  }
}

export function rollupHooks(project: Project): Partial<Plugin> {
  const builds = new RollupBuilds(project)
  return {
    // In watch mode, where they matter, the output's options come along with the input's.
    options({ output = [] }: RollupOptions) {
      builds.outputs = [output]
        .flat()
        .flatMap(({ dir, file }) => dir ?? file ?? [])
        .map((it) => path.resolve(it))
    },
    buildStart: {
      // Other plugins, such as TypeScript's, read the sources when the build starts.
      order: 'pre',
      sequential: true,
      handler() {
        return builds.start(this)
      },
    },
    closeWatcher: () => builds.close(),
  }
}
