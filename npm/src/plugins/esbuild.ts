// esbuild.
import path from 'node:path'
import type { PartialMessage, PluginBuild } from 'esbuild'
import type { Project } from './project.ts'

function toMessages(texts: string[]): PartialMessage[] {
  return texts.map((text) => ({ text }))
}

export function setUpEsbuild(project: Project, build: PluginBuild): void {
  const { absWorkingDir = '.', outdir, outfile } = build.initialOptions
  const outputs = [outdir ?? outfile ?? []].flat().map((it) => path.resolve(absWorkingDir, it))
  project.folder = absWorkingDir
  let isWatching = false

  build.onStart(async () => {
    isWatching = false
    const { errors, warnings } = await project.regenerate()
    return { errors: toMessages(errors), warnings: toMessages(warnings) }
  })
  // Only resolving and loading can name files to watch, so the first path of each build does, and is left unresolved.
  build.onResolve({ filter: /./ }, () => {
    if (isWatching) return undefined
    isWatching = true
    return { watchFiles: project.files(), watchDirs: project.folders(outputs) }
  })
}
