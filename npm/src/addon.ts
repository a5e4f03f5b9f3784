// Calls the addon of crates/napi. Requests and reports cross as JSON text.
import path from 'node:path'
import { BagsakanError, type Diagnostic } from './diagnostic.ts'
import { findNative } from './native.ts'
import type { CompileOptions, GenerateOptions, Options } from './options.ts'

type Addon = Record<'generate' | 'compile', (request: string) => Promise<string>>

/** What a run found, whether or not it failed. Paths are absolute, except in diagnostics. */
export interface Report {
  root: string
  /** The validator file, then its declarations if it is JavaScript. */
  outputs: string[]
  inputs: string[]
  /** Where a new source may appear. */
  folders: string[]
  code: string | null
  declarations: string | null
  changed: boolean
  functions: string[]
  diagnostics: Diagnostic[]
  /** The diagnostics as the command line shows them. */
  errors: string[]
  warnings: string[]
  /** What `compile` loads. */
  script: unknown
}

let addon: Addon | undefined

function loadAddon(): Addon {
  // Unlike `require`, this takes the library under the name that cargo gives it.
  const module = { exports: {} as Addon }
  process.dlopen(module, path.toNamespacedPath(findNative('addon')))
  return module.exports
}

async function call(name: keyof Addon, options: Options, request: object): Promise<Report> {
  try {
    const text = JSON.stringify({ ...options, ...request, cwd: path.resolve(options.cwd ?? '.') })
    addon ??= loadAddon()
    return JSON.parse(await addon[name](text))
  } catch (cause) {
    throw new BagsakanError(cause instanceof Error ? cause.message : String(cause), [], { cause })
  }
}

export function runGenerate(options: GenerateOptions): Promise<Report> {
  return call('generate', options, {})
}

/** As `runGenerate`, but a compiler that the run starts stays ready for the next. */
export function runResident(options: GenerateOptions): Promise<Report> {
  return call('generate', options, { isResident: true })
}

export function runCompile(type: string, options: CompileOptions): Promise<Report> {
  return call('compile', options, { type })
}

export function failureOf({ errors, diagnostics }: Report): BagsakanError | undefined {
  return errors.length > 0 ? new BagsakanError(errors.join('\n\n'), diagnostics) : undefined
}
