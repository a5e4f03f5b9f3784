// Asks the compiler whether values fit types, as the reference for the guards.
import { describeDiagnostic, diagnose, lineOf } from './compiler.ts'
import type { Project } from './project.ts'

/** Complaints about keys that a type does not know, which guards allow. */
const UNKNOWN_KEY_CODES = new Set([2353, 2559, 2560, 2561])

/**
 * The compiler's complaints about each `const x: type = value`, with unknown keys let through.
 * The assignments follow `source`, which must itself compile; each must fit on one line.
 */
export function complaintsAbout(
  project: Project,
  source: string,
  pairs: { type: string; value: string }[],
): string[][] {
  const file = 'src/assignments.ts'
  const assignments = pairs.map(({ type, value }, index) => `export const value${index}: ${type} = ${value};`)
  project.write(file, [source, ...assignments].join('\n'))
  const firstLine = source.split('\n').length + 1
  const complaints = pairs.map((): string[] => [])
  for (const diagnostic of diagnose(project.program(), project.path(file))) {
    const index = lineOf(diagnostic) - firstLine
    if (index < 0) throw new Error(`the types do not compile: ${describeDiagnostic(diagnostic)}`)
    if (!UNKNOWN_KEY_CODES.has(diagnostic.code)) complaints[index].push(describeDiagnostic(diagnostic))
  }
  return complaints
}
