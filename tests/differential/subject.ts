// The thing under test: runs the binary on a batch and finds out which types it fails on.
import { spawnSync } from 'node:child_process'
import { describeDiagnostic, diagnose, lineOf, STRICTEST, tsconfig } from '../support/compiler.ts'
import { BINARY, type Diagnostic, Project, VALIDATORS } from '../support/project.ts'
import { sourceFile, TYPES_FILE } from './case.ts'
import type { Settings } from './oracle.ts'
import { realize } from './values.ts'

export interface Fault {
  /** Faults of one kind are taken to have one cause while shrinking. */
  kind: string
  detail: string
}

export type Outcome = { guard: (value: unknown) => unknown } | { fault: Fault }

/** Gives an outcome for each of `ids`; `lines[id]` declares the type `T${id}`. */
export type Subject = (lines: string[], ids: number[], settings: Settings) => Map<number, Outcome>

type Attempt = { exports: Record<string, unknown> } | { refused: Map<number, Fault> } | { fault: Fault; suspects: number[] }

const TIMEOUT_MS = 10_000

/** With `asks`, every type is taken from the compiler. */
export function binary({ typeCheck, asks = false }: { typeCheck: boolean; asks?: boolean }): Subject {
  return (lines, ids, settings) => {
    const project = new Project({ 'tsconfig.json': tsconfig({ ...settings }) }, { packages: asks ? ['typescript'] : [] })
    if (asks) project.write('bagsakan.toml', 'compiler = "always"')
    try {
      return settle(ids, (group) => attempt(project, lines, group, typeCheck))
    } finally {
      project.dispose()
    }
  }
}

/** One bad type spoils a whole run, so groups are narrowed until each fault has its type. */
function settle(ids: number[], run: (ids: number[]) => Attempt): Map<number, Outcome> {
  if (ids.length === 0) return new Map()
  const result = run(ids)
  if ('exports' in result) {
    const { exports } = result
    const guardOf = (id: number) => (value: unknown) =>
      (exports[`validateT${id}`] as (value: unknown) => unknown)(realize(value, exports))
    return new Map(ids.map((id) => [id, { guard: guardOf(id) }]))
  }
  if ('refused' in result) {
    const outcomes = settle(
      ids.filter((id) => !result.refused.has(id)),
      run,
    )
    for (const [id, fault] of result.refused) outcomes.set(id, { fault })
    return outcomes
  }

  const { fault, suspects } = result
  const first = suspects[0] ?? (ids[0] as number)
  if (ids.length === 1) return new Map([[first, { fault }]])
  const half = ids.length >> 1
  const groups =
    suspects.length > 0
      ? [...suspects.map((id) => [id]), ids.filter((id) => !suspects.includes(id))]
      : [ids.slice(0, half), ids.slice(half)]
  const outcomes = new Map(groups.flatMap((group) => [...settle(group, run)]))
  if (![...outcomes.values()].some((outcome) => 'fault' in outcome)) {
    outcomes.set(first, { fault: { ...fault, detail: `only together with other types of its batch: ${fault.detail}` } })
  }
  return outcomes
}

function attempt(project: Project, lines: string[], ids: number[], typeCheck: boolean): Attempt {
  const wanted = new Set(ids)
  const request = `import { ${ids.map((id) => `validateT${id}`).join(', ')} } from './validators'\n`
  project.write(TYPES_FILE, sourceFile(lines.map((line, id) => (wanted.has(id) ? line : ''))) + request)
  project.remove(VALIDATORS)

  // Not `project.run`: a hang is a finding here, and is met again at each step of narrowing it down.
  const { status, signal, stdout, stderr, error } = spawnSync(BINARY, ['--format', 'json'], {
    cwd: project.root,
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    maxBuffer: 2 ** 28,
  })
  if (error && !signal) throw error
  if (status !== 0) {
    const refused = status === 1 ? refusals(stdout, wanted) : new Map<number, Fault>()
    if (refused.size > 0) return { refused }
    const kind = error ? 'hangs' : `ends with ${status ?? signal}`
    return { fault: { kind, detail: `${stderr}${stdout}`.trim().slice(0, 400) }, suspects: [] }
  }

  const uncompilable = typeCheck ? compileFault(project, wanted) : undefined
  if (uncompilable) return uncompilable
  try {
    return { exports: project.load<Record<string, unknown>>(VALIDATORS, TYPES_FILE) }
  } catch (thrown) {
    return { fault: { kind: 'output does not load', detail: String(thrown).slice(0, 400) }, suspects: [] }
  }
}

function refusals(stdout: string, wanted: Set<number>): Map<number, Fault> {
  const refused = new Map<number, Fault>()
  const { diagnostics = [] } = (stdout.startsWith('{') ? JSON.parse(stdout) : {}) as { diagnostics?: Diagnostic[] }
  for (const { severity, code, message, file, line } of diagnostics) {
    if (severity !== 'error') continue
    const named = [...message.matchAll(/\bvalidateT(\d+)/g)].map(([, id]) => Number(id))
    const placed = file === TYPES_FILE && line !== null ? [line - 1] : []
    for (const id of named.length > 0 ? named : placed) {
      if (wanted.has(id) && !refused.has(id)) refused.set(id, { kind: `refused (${code})`, detail: message })
    }
  }
  return refused
}

function compileFault(project: Project, wanted: Set<number>): Attempt | undefined {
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
