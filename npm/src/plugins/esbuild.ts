// esbuild.
import path from 'node:path'
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import type { Project } from './project.ts'
import { SignalFile } from './signal.ts'

const DISPOSAL_MS = 100

function toMessages(texts: string[]): PartialMessage[] {
  return texts.map((text) => ({ text }))
}

export function setUpEsbuild(project: Project, build: PluginBuild): void {
  const { absWorkingDir = '.', outdir, outfile } = build.initialOptions
  const outputs = [outdir ?? outfile ?? []].flat().map((it) => path.resolve(absWorkingDir, it))
  project.folder = absWorkingDir
  const signal = new SignalFile()
  let isWatching = false
  let afterBuild: NodeJS.Timeout | undefined

  build.onStart(async () => {
    isWatching = false
    const { errors, warnings } = await project.regenerate()
    return { errors: toMessages(errors), warnings: toMessages(warnings) }
  })
  // Only loading and resolving can name files to watch, so the first path of each build does, and is left to others.
  const watchOnce = (): Pick<OnLoadResult, 'watchFiles' | 'watchDirs'> | undefined => {
    if (isWatching) return undefined
    isWatching = true
    return { watchFiles: [...project.files(), signal.path], watchDirs: project.folders(outputs) }
  }
  build.onLoad({ filter: /./ }, watchOnce)
  // This draws a warning from esbuild, so it serves only where another plugin has loaded the entry point.
  build.onResolve({ filter: /./ }, ({ kind }) => (kind === 'entry-point' ? undefined : watchOnce()))
  // esbuild does not tell a plugin whether it is watching, but a single build is disposed of as soon as it ends.
  build.onEnd(() => {
    clearTimeout(afterBuild)
    afterBuild = setTimeout(() => project.watch(signal.change), DISPOSAL_MS).unref()
  })
  build.onDispose(() => {
    clearTimeout(afterBuild)
    project.unwatch()
    signal.remove()
  })
}
