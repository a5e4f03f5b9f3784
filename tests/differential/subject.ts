// The thing under test: runs the binary on a batch and finds out which types it fails on.
import { spawnSync } from 'node:child_process'
import { describeDiagnostic, diagnose, lineOf, STRICTEST } from '../support/compiler.ts'
import { BINARY, Project, VALIDATORS } from '../support/project.ts'
import { problemsByType, verificationIn, type Verified } from '../support/verification.ts'
import { sourceFile, TYPES_FILE } from './case.ts'
import { type Settings, tsconfigFor } from './oracle.ts'
import { realize } from './values.ts'

export interface Fault {
  /** Faults of one kind are taken to have one cause while shrinking. */
  kind: string
  detail: string
}

export interface Outcome {
  guard?: (value: unknown) => unknown
  fault?: Fault
  /** Why bagsakan left the type to the compiler, if it did. */
  undecided?: string
}

export type Outcomes = Map<number, Outcome>

/** Gives an outcome for each of `ids`, with a guard for those in `sampled`; `lines[id]` declares the type `T${id}`. */
export type Subject = (lines: string[], ids: number[], settings: Settings, sampled: Set<number>) => Outcomes

export interface BinaryOptions {
  /** Also demands that the output compiles. */
  typeCheck?: boolean
  /** Takes every type from the compiler. */
  asks?: boolean
}

/** A fault of a whole run, and the types that may have caused it. */
interface Spoiled {
  fault: Fault
  suspects: number[]
}

export const DIFFERS = 'read otherwise than by the compiler'
const REQUESTS_FILE = 'src/requests.ts'
const TIMEOUT_MS = 60_000

export function binary({ typeCheck = false, asks = false }: BinaryOptions): Subject {
  return (lines, ids, settings, sampled) => {
    const files = { 'tsconfig.json': tsconfigFor(settings), 'bagsakan.toml': asks ? 'compiler = "always"' : '' }
    const project = new Project(files, { packages: ['typescript'] })
    const attempt = (group: number[]): Outcomes | Spoiled => {
      const wanted = new Set(group)
      project.write(TYPES_FILE, sourceFile(lines.map((line, id) => (wanted.has(id) ? line : ''))))
      const outcomes = verify(project, group, asks)
      if ('fault' in outcomes) return outcomes
      const sound = group.filter((id) => sampled.has(id) && !outcomes.get(id)?.fault)
      return addGuards(project, sound, outcomes, typeCheck) ?? outcomes
    }
    try {
      return settle(ids, attempt)
    } finally {
      project.dispose()
    }
  }
}

/** One bad type can spoil a whole run, so groups are narrowed until each fault has its type. */
function settle(ids: number[], attempt: (ids: number[]) => Outcomes | Spoiled): Outcomes {
  if (ids.length === 0) return new Map()
  const result = attempt(ids)
  if (!('fault' in result)) return result

  const { fault, suspects } = result
  const first = suspects[0] ?? (ids[0] as number)
  if (ids.length === 1) return new Map([[first, { fault }]])
  const half = ids.length >> 1
  const groups =
    suspects.length > 0
      ? [...suspects.map((id) => [id]), ids.filter((id) => !suspects.includes(id))]
      : [ids.slice(0, half), ids.slice(half)]
  const outcomes = new Map(groups.flatMap((group) => [...settle(group, attempt)]))
  if (![...outcomes.values()].some((outcome) => outcome.fault)) {
    outcomes.set(first, { fault: { ...fault, detail: `only together with other types of its batch: ${fault.detail}` } })
  }
  return outcomes
}

/** Asks for the guards of `ids`. `spoiled` describes the run, should its outcome be of no use. */
function run(project: Project, ids: number[], args: string[]): { status: number | null; stdout: string; spoiled: Spoiled } {
  project.write(REQUESTS_FILE, `import { ${ids.map((id) => `validateT${id}`).join(', ')} } from './validators'\n`)
  project.remove(VALIDATORS)
  // Not `project.run`: a hang is a finding here, and is met again at each step of narrowing it down.
  const { status, signal, stdout, stderr, error } = spawnSync(BINARY, [...args, '--format', 'json'], {
    cwd: project.root,
    env: { ...process.env, BAGSAKAN_NODE: process.execPath },
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    maxBuffer: 2 ** 28,
  })
  if (error && !signal) throw error
  const fault = { kind: error ? 'hangs' : `ends with ${status ?? signal}`, detail: `${stderr}${stdout}`.trim().slice(0, 400) }
  return { status, stdout, spoiled: { fault, suspects: [] } }
}

function verify(project: Project, ids: number[], asks: boolean): Outcomes | Spoiled {
  const { stdout, spoiled } = run(project, ids, ['--verify'])
  const verified = verificationIn(stdout)
  if (verified?.size !== ids.length) return spoiled
  const reasons = asks ? undefined : whyUndecided(project, ids.filter((id) => verified.get(id)?.fromCompiler))
  return new Map([...verified].map(([id, it]) => [id, { fault: faultIn(it), undecided: reasons?.get(id) }]))
}

function faultIn({ verdict, diagnostics }: Verified): Fault | undefined {
  if (verdict === 'agrees') return undefined
  const kind = { differs: DIFFERS, unverified: 'not verified', refused: `refused (${diagnostics[0]?.code})` }[verdict]
  return { kind, detail: diagnostics.slice(0, 3).map(({ message }) => message).join('\n') }
}

/** Without the compiler such types are refused, and the error says why. */
function whyUndecided(project: Project, ids: number[]): Map<number, string> {
  if (ids.length === 0) return new Map()
  project.write('alone.toml', 'compiler = "never"')
  const problems = problemsByType(run(project, ids, ['--check', '--config', 'alone.toml']).stdout)
  const reason = (id: number) => problems.get(id)?.[0]?.message.replace(/ \(needed for .*/s, '') ?? 'the compiler is quicker'
  return new Map(ids.map((id) => [id, reason(id)]))
}

function addGuards(project: Project, ids: number[], outcomes: Outcomes, typeCheck: boolean): Spoiled | undefined {
  if (ids.length === 0) return undefined
  const { status, spoiled } = run(project, ids, [])
  if (status !== 0) return spoiled
  const uncompilable = typeCheck ? compileFault(project, new Set(ids)) : undefined
  if (uncompilable) return uncompilable
  try {
    const exports = project.load<Record<string, (value: unknown) => unknown>>(VALIDATORS, TYPES_FILE)
    const guardOf = (id: number) => (value: unknown) => exports[`validateT${id}`]?.(realize(value, exports))
    for (const id of ids) outcomes.set(id, { ...outcomes.get(id), guard: guardOf(id) })
    return undefined
  } catch (thrown) {
    return { fault: { kind: 'output does not load', detail: String(thrown).slice(0, 400) }, suspects: [] }
  }
}

function compileFault(project: Project, wanted: Set<number>): Spoiled | undefined {
  const errors = diagnose(project.program({ flags: STRICTEST }), project.path(VALIDATORS))
  const [first] = errors
  if (!first) return undefined
  // Functions are named after their types, and those carry the number of their case.
  const output = project.read(VALIDATORS).split('\n')
  const suspects = errors.flatMap((error) => {
    const heading = output.slice(0, lineOf(error)).findLast((line) => /^\w/.test(line)) ?? ''
    const id = Number(/[T_](\d+)/.exec(heading)?.[1])
    return wanted.has(id) ? [id] : []
  })
  const detail = `${describeDiagnostic(first)}\n${output[lineOf(first) - 1]?.trim().slice(0, 200)}`
  return { fault: { kind: `output does not compile (TS${first.code})`, detail }, suspects: [...new Set(suspects)] }
}
