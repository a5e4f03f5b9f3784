// Next.js. Turbopack takes no plugins, so the work is done while the configuration loads, and the watching is our own.
import { failureOf, type Report } from '../addon.ts'
import type { Options } from '../options.ts'
import { Project } from './project.ts'

type ConfigFunction<Config, Context> = (phase: string, context: Context) => Config | Promise<Config>

const DEVELOPMENT = 'phase-development-server'
const BUILD = 'phase-production-build'

/**
 * Next loads its configuration many times, in several processes and threads. This variable lists the projects that are
 * seen to already, and those that it starts inherit it.
 */
const STARTED = 'BAGSAKAN_NEXT_STARTED'

/** Wraps a Next.js configuration, so that `next build` regenerates first and `next dev` keeps the validator file current. */
export function withBagsakan<Config extends object, Context = unknown>(
  config: Config | Promise<Config> | ConfigFunction<Config, Context>,
  options: Options = {},
): (phase: string, context: Context) => Promise<Config> {
  return async (phase, context) => {
    if (phase === DEVELOPMENT || phase === BUILD) await start(phase, options)
    return typeof config === 'function' ? config(phase, context) : config
  }
}

async function start(phase: string, options: Options): Promise<void> {
  const key = JSON.stringify([phase, process.cwd(), options])
  const started = process.env[STARTED]?.split('\n') ?? []
  if (started.includes(key)) return
  process.env[STARTED] = [...started, key].join('\n')

  const project = new Project(options)
  const print = printer()
  const report = await project.regenerate()
  // The dev server outlives an error, unless there is no telling what to watch.
  const failure = phase === BUILD || report.outputs.length === 0 ? failureOf(report) : undefined
  if (failure) throw failure
  print(report)
  if (phase === DEVELOPMENT) project.watch(() => void project.regenerate().then(print))
}

/** Prints the diagnostics when they change. */
function printer(): (report: Report) => void {
  let printed = ''
  return ({ errors, warnings }) => {
    const text = [...errors, ...warnings].join('\n\n')
    if (text !== printed) console.error(text || 'bagsakan: no more problems')
    printed = text
  }
}
