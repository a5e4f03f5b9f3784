// webpack, and Rspack, which has the same hooks.
import fs from 'node:fs'
import type { Compiler } from 'webpack'
import type { Project } from './project.ts'

const NAME = 'bagsakan'

export function applyToCompiler(project: Project, compiler: Compiler): void {
  project.folder = compiler.context

  // unplugin's `buildStart` would run while modules are being read, which is too late.
  const regenerate = async (): Promise<void> => {
    const { changed, outputs } = await project.regenerate()
    if (!changed) return
    // The watcher has not seen the new file yet, and this build is to use it.
    compiler.inputFileSystem?.purge?.(outputs)
    for (const output of outputs) compiler.fileTimestamps?.delete(output)
    if (compiler.modifiedFiles) compiler.modifiedFiles = new Set([...compiler.modifiedFiles, ...outputs])
  }
  compiler.hooks.beforeRun.tapPromise(NAME, regenerate)
  compiler.hooks.watchRun.tapPromise(NAME, () => {
    project.watch(() => compiler.watching?.invalidate())
    return regenerate()
  })
  compiler.hooks.watchClose.tap(NAME, () => project.unwatch())

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const toError = (text: string): Error => new compiler.webpack.WebpackError(text)
    compilation.errors.push(...(project.report?.errors ?? []).map(toError))
    compilation.warnings.push(...(project.report?.warnings ?? []).map(toError))
  })
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (compilation.compiler !== compiler) return
    for (const file of project.files()) {
      const dependencies = fs.existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies
      dependencies.add(file)
    }
    compilation.contextDependencies.addAll(project.folders([compiler.outputPath]))
  })
}
