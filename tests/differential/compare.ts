// Compares the subject with the oracle on one batch of cases.
import { type Case, idiomsFor, lineOfCase, linesOf } from './case.ts'
import { type Expectation, expectations, type ExpectOptions, type Settings, type Trial } from './oracle.ts'
import type { Fault, Outcome, Outcomes, Subject } from './subject.ts'

export interface Failure extends Fault {
  case: Case
  /** Its place in the batch. */
  id: number
  settings: Settings
  /** The shortest value with a wrong verdict; for other faults, the shortest one that shows the type at work. */
  trial?: Trial
}

export const WRONG_VERDICT = 'wrong verdict'
export const UNDECIDED = 'left to the compiler'

function shortest(trials: Trial[]): Trial[] {
  return trials.toSorted((a, b) => a.source.length - b.source.length)
}

function examine({ fault, guard }: Outcome, trials: Trial[]): (Fault & { trial?: Trial }) | undefined {
  if (fault) return { ...fault, trial: shortest(trials).find(({ accepts }) => accepts) ?? trials[0] }
  for (const trial of shortest(trials)) {
    try {
      const verdict = guard?.(trial.value)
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
  /** Makes a failure of each type that is left to the compiler, so that it shrinks. */
  mustDecide?: boolean | undefined
}

export interface Compared {
  expected: Expectation[]
  outcomes: Outcomes
  failures: Failure[]
}

export function compare(cases: Case[], settings: Settings, subject: Subject, options: CompareOptions = {}): Compared {
  const lines = linesOf(cases)
  const all = expectations(lines, settings, options)
  const judged = all.flatMap(({ status }, id) => (status === 'judged' ? [id] : [])).slice(0, options.most)
  const expected: Expectation[] = judged.length === options.most ? all.slice(0, (judged.at(-1) ?? -1) + 1) : all
  const ids = expected.flatMap(({ status }, id) => (status === 'judged' || status === 'unspecified' ? [id] : []))
  const outcomes = subject(lines, ids, settings, new Set(options.effort === 0 ? [] : judged))

  const failures = ids.flatMap((id): Failure[] => {
    const [expectation, outcome] = [expected[id] as Expectation, outcomes.get(id) as Outcome]
    // A type without a promised verdict may be refused, but not misread.
    if (expectation.status !== 'judged' && /^(refused|not verified)/.test(outcome.fault?.kind ?? '')) return []
    const undecided = options.mustDecide && outcome.undecided ? { kind: `${UNDECIDED}: ${outcome.undecided}`, detail: '' } : undefined
    // The compiler's order of a union depends on what it looked at first, so the oracle's need not be that of an answer.
    const isByOrder = outcome.undecided?.includes('order of a union') ?? false
    const fault = examine(outcome, expectation.status === 'judged' && !isByOrder ? expectation.trials : []) ?? undecided
    return fault ? [{ ...fault, case: cases[id] as Case, id, settings }] : []
  })
  return { expected, outcomes, failures }
}

/** The failure as a file of inline verdicts, ready to become a fixed test. */
export function fixture({ case: failing, id, kind, detail, settings, trial }: Failure, origin: string): string {
  const source = lineOfCase(failing, 'X', '', '\n')
  const notes = [`${origin}: ${kind}`, ...detail.replaceAll(`\`T${id}`, '`X').split('\n').filter(Boolean)]
  if (settings.exactOptionalPropertyTypes) notes.push('With exactOptionalPropertyTypes.')
  const lines = [...notes.map((note) => `// ${note}`), ...idiomsFor(source), source]
  if (trial) {
    const verdict = `${trial.accepts ? 'accepts' : 'rejects'}${trial.basis === 'departure' ? '*' : ''}`
    lines.push(`//: X ${verdict} ${trial.source.replaceAll(`_${id}.prototype`, '.prototype')}`)
  }
  return lines.join('\n')
}
