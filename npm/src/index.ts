// The Node API.
import { failureOf, type Report, runCompile, runGenerate } from './addon.ts'
import type { Compiled } from './compiled.ts'
import type { Diagnostic } from './diagnostic.ts'
import { type CompileOptions, type GenerateOptions, type Kind, KINDS } from './options.ts'
import { load, type Script } from './validate/load.ts'

export type { Compiled, Schema, ValidationIssue, ValidationResult } from './compiled.ts'
export { BagsakanError, type Diagnostic, type Place } from './diagnostic.ts'
export type { CompileOptions, GenerateOptions, Kind, Options, Settings } from './options.ts'

export interface Generated {
  /** The absolute path of the validator file. */
  file: string
  /** What the validator file should hold. */
  code: string
  /** What stands beside a validator file in JavaScript. */
  declarations: string | null
  /** Whether the file was written or, with `write: false`, would have been. */
  changed: boolean
  functions: string[]
  /** The absolute paths of the files whose change calls for another run. */
  inputs: string[]
  /** The warnings. */
  diagnostics: Diagnostic[]
}

function succeeded(report: Report): Report {
  const failure = failureOf(report)
  if (failure) throw failure
  return report
}

/** Does what the command `bagsakan` does. Rejects with a `BagsakanError`. */
export async function generate(options: GenerateOptions = {}): Promise<Generated> {
  const { outputs, code, declarations, changed, functions, inputs, diagnostics } = succeeded(await runGenerate(options))
  return { file: outputs[0] ?? '', code: code ?? '', declarations, changed, functions, inputs, diagnostics }
}

/** The functions for a type, such as `User` or `Page<User>`, in memory. Rejects with a `BagsakanError`. */
export function compile<T = unknown>(
  type: string,
  options?: CompileOptions & { kinds?: undefined },
): Promise<Compiled<T>>
export function compile<T = unknown, Kinds extends Kind = Kind>(
  type: string,
  options: CompileOptions<Kinds>,
): Promise<Pick<Compiled<T>, Kinds>>
export async function compile(type: string, options: CompileOptions = {}): Promise<object> {
  const report = await runCompile(type, options)
  // Unless they were asked for by name, the kinds that not every type can have fail only when they are used.
  const isRefused = (kind: Kind): boolean => report.diagnostics.some((it) => it.code === REFUSALS[kind] && it.severity === 'error')
  const refused = options.kinds === undefined ? KINDS.filter(isRefused) : []
  if (refused.length === 0) return load(succeeded(report).script as Script)
  const compiled = await compile(type, { ...options, kinds: KINDS.filter((kind) => !refused.includes(kind)) })
  const get = (): unknown => succeeded(report)
  return Object.defineProperties(compiled, Object.fromEntries(refused.map((kind) => [kind, { get }])))
}

const REFUSALS: Partial<Record<Kind, string>> = { toolSchema: 'unfit-for-tool', mock: 'unmockable' }
