// Reads the report of `--verify --format json` on a project whose guards are named `validateT0`, `validateT1` and so on.
import type { Diagnostic } from './project.ts'

export interface Verified {
  verdict: 'agrees' | 'differs' | 'unverified' | 'refused'
  /** bagsakan left it to the compiler. */
  fromCompiler: boolean
  /** Why it does not agree. */
  diagnostics: Diagnostic[]
}

interface Report {
  diagnostics?: Diagnostic[]
  verification?: (Omit<Verified, 'diagnostics'> & { functions: string[] })[]
}

function reportIn(stdout: string): Report {
  return stdout.startsWith('{') ? (JSON.parse(stdout) as Report) : {}
}

/** The diagnostics that keep each type from being generated or verified, by its number. */
export function problemsByType(stdout: string): Map<number, Diagnostic[]> {
  const problems = new Map<number, Diagnostic[]>()
  for (const diagnostic of reportIn(stdout).diagnostics ?? []) {
    const [, id] = /^(?:at )?`T(\d+)\b/.exec(diagnostic.message) ?? /\bvalidateT(\d+)/.exec(diagnostic.message) ?? []
    if (id === undefined || (diagnostic.severity !== 'error' && diagnostic.code !== 'unverified-type')) continue
    problems.set(Number(id), [...(problems.get(Number(id)) ?? []), diagnostic])
  }
  return problems
}

/** What came of each type, by its number. Nothing, if the run did not get that far. */
export function verificationIn(stdout: string): Map<number, Verified> | undefined {
  const { verification } = reportIn(stdout)
  if (!verification) return undefined
  const problems = problemsByType(stdout)
  const entries = verification.flatMap(({ functions, verdict, fromCompiler }) => {
    const ids = functions.map((name) => Number(name.slice('validateT'.length)))
    const diagnostics = ids.flatMap((id) => problems.get(id) ?? [])
    return ids.map((id): [number, Verified] => [id, { verdict, fromCompiler, diagnostics }])
  })
  return new Map(entries)
}
