// `bagsakan/vite`. The plugin's type is spelled out, so that it fits every version of the bundler.
import type { Options } from './options.ts'
import { plugins } from './plugins/index.ts'

const bagsakan: (options?: Options) => { name: string } = plugins.vite

export = bagsakan
