// A whole run: generates batches until enough types are judged, and counts what happened.
import { linesOf } from './case.ts'
import { compare, type Failure, fixture } from './compare.ts'
import { generateCase } from './grammar/index.ts'
import type { Expectation } from './oracle.ts'
import { shrink } from './shrink.ts'
import type { Subject } from './subject.ts'

export interface RunOptions {
  subject: Subject
  seed: number
  /** How many types to judge; dropped ones do not count. */
  types: number
  /** The batch to begin with. */
  firstBatch?: number
  shrink?: boolean
  /** The run stops at the end of the batch that reaches this many; only so many are reported. */
  maxFailures?: number
  onFailure?: (fixture: string) => void
  onBatch?: (report: Report) => void
}

export const BATCH_SIZE = 400

export class Report {
  types = 0
  trivial = 0
  invalid = 0
  unspecified = 0
  accepted = 0
  rejected = 0
  unsettled = 0
  disagreements = 0
  readonly basis = { compiler: 0, departure: 0, walk: 0 }
  /** Where the oracle's two methods differ with no rule to explain it. Such a value is not tried. */
  readonly conflicts: string[] = []
  readonly fixtures: string[] = []

  count(expectation: Expectation, line: string): void {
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
    return [
      `types: ${this.types} (${this.trivial} came out as never, unknown or any)`,
      `  dropped besides: ${this.invalid} that do not compile, ${this.unspecified} with no promised verdict`,
      `verdicts: ${this.accepted + this.rejected} (${this.accepted} accept, ${this.rejected} reject)`,
      `  ${basis.compiler} by assignability, ${basis.departure} by a departure, ${basis.walk} by the walk alone`,
      `  values left out: ${this.unsettled} unsettled, ${this.conflicts.length} on which the two methods conflict`,
      `disagreements: ${this.disagreements} types`,
    ].join('\n')
  }
}

export function run(options: RunOptions): Report {
  const { subject, seed, types, firstBatch = 0, maxFailures = 10 } = options
  const report = new Report()

  const describe = (failure: Failure, batch: number) => {
    const origin = `Seed ${seed}, batch ${batch}, T${failure.id}`
    if (options.shrink === false) return fixture(failure, origin)
    const small = shrink(failure, subject)
    return small ? fixture(small, origin) : fixture(failure, `${origin}, but not when run alone`)
  }

  for (let batch = firstBatch; report.types < types && report.disagreements < maxFailures; batch++) {
    const cases = Array.from({ length: BATCH_SIZE }, (_, id) => generateCase(seed, batch * BATCH_SIZE + id))
    const settings = { exactOptionalPropertyTypes: batch % 4 === 1 }
    const { expected, failures } = compare(cases, settings, subject, { most: types - report.types })
    const lines = linesOf(cases)
    for (const [id, expectation] of expected.entries()) report.count(expectation, lines[id] as string)

    // Short ones first: they shrink soonest and are the easiest to read.
    const size = ({ id }: Failure) => lines[id]?.length ?? 0
    for (const failure of failures.toSorted((a, b) => size(a) - size(b)).slice(0, maxFailures - report.disagreements)) {
      const text = describe(failure, batch)
      report.fixtures.push(text)
      options.onFailure?.(text)
    }
    report.disagreements += failures.length
    options.onBatch?.(report)
  }
  return report
}
