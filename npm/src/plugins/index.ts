// The plugin, for every bundler. Each has its own way to watch a folder and to fail a build, and so its own hooks.
import { createUnplugin } from 'unplugin'
import type { Compiler } from 'webpack'
import type { Options } from '../options.ts'
import { setUpEsbuild } from './esbuild.ts'
import { Project } from './project.ts'
import { rollupHooks } from './rollup.ts'
import { viteHooks } from './vite.ts'
import { applyToCompiler } from './webpack.ts'

export const plugins = createUnplugin<Options | undefined, false>((options = {}) => {
  const project = new Project(options)
  return {
    name: 'bagsakan',
    vite: viteHooks(project),
    rollup: rollupHooks(project),
    esbuild: { setup: (build) => setUpEsbuild(project, build) },
    webpack: (compiler) => applyToCompiler(project, compiler),
    rspack: (compiler) => applyToCompiler(project, compiler as unknown as Compiler),
  }
})
