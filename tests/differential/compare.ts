// Compares the subject with the oracle on one batch of cases.
import { type Case, idiomsFor, lineOfCase, linesOf } from './case.ts'
import { type Expectation, expectations, type ExpectOptions, type Settings, type Trial } from './oracle.ts'
import type { Fault, Outcome, Subject } from './subject.ts'

export interface Failure extends Fault {
  case: Case
  /** Its place in the batch. */
  id: number
  settings: Settings
  /** The shortest value with a wrong verdict; for other faults, the shortest one that shows the type at work. */
  trial?: Trial
}

export const WRONG_VERDICT = 'wrong verdict'

function shortest(trials: Trial[]): Trial[] {
  return trials.toSorted((a, b) => a.source.length - b.source.length)
}

function examine(outcome: Outcome, trials: Trial[]): (Fault & { trial?: Trial }) | undefined {
  if ('fault' in outcome) return { ...outcome.fault, trial: shortest(trials).find(({ accepts }) => accepts) ?? trials[0] }
  for (const trial of shortest(trials)) {
    try {
      const verdict = outcome.guard(trial.value)
      if (verdict !== trial.accepts) return { kind: WRONG_VERDICT, detail: `the guard returned ${String(verdict)}`, trial }
    } catch (thrown) {
      return { kind: 'the guard threw', detail: String(thrown), trial }
    }
  }
  return undefined
}

export interface CompareOptions extends ExpectOptions {
  /** Cases past this many judged ones are left out. */
  most?: number
}

export function compare(cases: Case[], settings: Settings, subject: Subject, options: CompareOptions = {}) {
  const lines = linesOf(cases)
  const all = expectations(lines, settings, options)
  const ids = all.flatMap(({ status }, id) => (status === 'judged' ? [id] : [])).slice(0, options.most)
  const expected: Expectation[] = ids.length === options.most ? all.slice(0, (ids.at(-1) ?? -1) + 1) : all
  const outcomes = subject(lines, ids, settings)
  const failures = expected.flatMap((expectation, id): Failure[] => {
    const fault = expectation.status === 'judged' && examine(outcomes.get(id) as Outcome, expectation.trials)
    return fault ? [{ ...fault, case: cases[id] as Case, id, settings }] : []
  })
  return { expected, failures }
}

/** The failure as a file of inline verdicts, ready to become a fixed test. */
export function fixture({ case: failing, id, kind, detail, settings, trial }: Failure, origin: string): string {
  const source = lineOfCase(failing, 'X', '', '\n')
  const notes = [`${origin}: ${kind}`, ...detail.split('\n')]
  if (settings.exactOptionalPropertyTypes) notes.push('With exactOptionalPropertyTypes.')
  const lines = [...notes.map((note) => `// ${note}`), ...idiomsFor(source), source]
  if (trial) {
    const verdict = `${trial.accepts ? 'accepts' : 'rejects'}${trial.basis === 'departure' ? '*' : ''}`
    lines.push(`//: X ${verdict} ${trial.source.replaceAll(`_${id}.prototype`, '.prototype')}`)
  }
  return lines.join('\n')
}
