// Rollup, and the builds of Vite.
import path from 'node:path'
import type { Plugin, PluginContext, RollupOptions } from 'rollup'
import { failureOf } from '../addon.ts'
import type { Project } from './project.ts'

export async function startBuild(
  context: Pick<PluginContext, 'addWatchFile'> & { warn(message: string): void },
  project: Project,
  outputs: string[],
): Promise<void> {
  const report = await project.regenerate()
  for (const watched of [...project.files(), ...project.folders(outputs)]) context.addWatchFile(watched)
  for (const warning of report.warnings) context.warn(warning)
  const failure = failureOf(report)
  if (failure) throw failure
}

export function rollupHooks(project: Project): Partial<Plugin> {
  let outputs: string[] = []
  return {
    // In watch mode, where they matter, the output's options come along with the input's.
    options({ output = [] }: RollupOptions) {
      outputs = [output]
        .flat()
        .flatMap(({ dir, file }) => dir ?? file ?? [])
        .map((it) => path.resolve(it))
    },
    buildStart: {
      // Other plugins, such as TypeScript's, read the sources when the build starts.
      order: 'pre',
      sequential: true,
      handler() {
        return startBuild(this, project, outputs)
      },
    },
  }
}
