// A whole run: generates batches until enough types are judged, and counts what happened.
import { linesOf } from './case.ts'
import { compare, type Failure, fixture } from './compare.ts'
import { generateCase, type Focus } from './grammar/index.ts'
import type { Expectation } from './oracle.ts'
import { shrink } from './shrink.ts'
import type { Outcome, Subject } from './subject.ts'

export interface RunOptions {
  subject: Subject
  seed: number
  /** How many types to judge; dropped ones do not count. */
  types: number
  /** The batch to begin with. */
  firstBatch?: number
  focus?: Focus | undefined
  /** Tries no values, and compares through `--verify` alone. */
  verifyOnly?: boolean
  /** Makes a failure of each type that is left to the compiler. */
  mustDecide?: boolean
  shrink?: boolean
  /** The run stops at the end of the batch that reaches this many; only so many are reported. */
  maxFailures?: number
  onFailure?: (fixture: string) => void
  onBatch?: (report: Report) => void
}

export const BATCH_SIZE = 1000

export class Report {
  types = 0
  trivial = 0
  invalid = 0
  endless = 0
  unspecified = 0
  accepted = 0
  rejected = 0
  unsettled = 0
  disagreements = 0
  readonly basis = { compiler: 0, departure: 0, walk: 0 }
  /** Where the oracle's two methods differ with no rule to explain it. Such a value is not tried. */
  readonly conflicts: string[] = []
  readonly fixtures: string[] = []
  /** The sources of the types that bagsakan left to the compiler, by its reason. */
  readonly undecided = new Map<string, string[]>()

  count(expectation: Expectation, line: string, { undecided }: Outcome = {}): void {
    if (undecided) this.undecided.set(undecided, [...(this.undecided.get(undecided) ?? []), line])
    if (expectation.status !== 'judged') {
      this[expectation.status]++
      return
    }
    this.types++
    if (expectation.trivial) this.trivial++
    this.unsettled += expectation.unsettled.length
    this.conflicts.push(...expectation.conflicts.map((verdict) => `${line} // the compiler ${verdict}`))
    for (const { accepts, basis } of expectation.trials) {
      this[accepts ? 'accepted' : 'rejected']++
      this.basis[basis]++
    }
  }

  toString(): string {
    const { basis } = this
    const undecided = [...this.undecided.values()].flat().length
    const share = ((100 * undecided) / (this.types + this.unspecified)).toFixed(2)
    const verdicts = [
      `verdicts: ${this.accepted + this.rejected} (${this.accepted} accept, ${this.rejected} reject)`,
      `  ${basis.compiler} by assignability, ${basis.departure} by a departure, ${basis.walk} by the walk alone`,
      `  values left out: ${this.unsettled} unsettled, ${this.conflicts.length} on which the two methods conflict`,
    ]
    return [
      `types: ${this.types} (${this.trivial} came out as never, unknown or any)`,
      `  besides: ${this.unspecified} with no promised verdict, which --verify alone judges`,
      `  dropped: ${this.invalid} that do not compile, ${this.endless} that are too large`,
      ...(this.accepted + this.rejected > 0 ? verdicts : []),
      `undecided, so given by the compiler: ${undecided} types (${share}%)`,
      `disagreements: ${this.disagreements} types`,
    ].join('\n')
  }
}

export function run(options: RunOptions): Report {
  const { subject, seed, types, firstBatch = 0, maxFailures = 10, verifyOnly, mustDecide } = options
  const report = new Report()

  for (let batch = firstBatch; report.types < types && report.disagreements < maxFailures; batch++) {
    // A few are dropped.
    const length = Math.min(BATCH_SIZE, Math.ceil((types - report.types) * 1.1) + 10)
    const cases = Array.from({ length }, (_, id) => generateCase(seed, batch * BATCH_SIZE + id, options.focus))
    const settings = { exactOptionalPropertyTypes: batch % 4 === 1 }
    const wanted = { most: types - report.types, effort: verifyOnly ? 0 : 1, mustDecide }
    const { expected, outcomes, failures } = compare(cases, settings, subject, wanted)
    const lines = linesOf(cases)
    for (const [id, expectation] of expected.entries()) report.count(expectation, lines[id] as string, outcomes.get(id))

    // Short ones first: they shrink soonest and are the easiest to read.
    const size = ({ id }: Failure) => lines[id]?.length ?? 0
    const shown = failures.toSorted((a, b) => size(a) - size(b)).slice(0, maxFailures - report.disagreements)
    const shrunk = options.shrink === false ? shown : shrink(shown, subject)
    for (const [at, failure] of shown.entries()) {
      const origin = `Seed ${seed}, batch ${batch}, T${failure.id}`
      const text = fixture(shrunk[at] ?? failure, shrunk[at] ? origin : `${origin}, but not when run alone`)
      report.fixtures.push(text)
      options.onFailure?.(text)
    }
    report.disagreements += failures.length
    options.onBatch?.(report)
  }
  return report
}
