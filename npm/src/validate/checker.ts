// Calls the generated functions on the values of each document, and sends their issues.
import { corrected, select } from './paths.ts'
import { type Issue, type Job, type Parcel, type Path, send, type Step } from './protocol.ts'

type SafeParse = (value: unknown) => { success: true } | { success: false; issues: Issue[] }

interface Check {
  index: number
  safeParse: SafeParse
  steps: Step[]
}

export class Checker {
  private readonly checks: Check[]
  private readonly formatIssues: (issues: Issue[]) => string
  private document = 0
  private values = 0

  constructor(exports: Record<string, unknown>, checks: Job['checks']) {
    this.checks = checks.map((it, index) => ({ index, safeParse: exports[it.function] as SafeParse, steps: it.steps }))
    this.formatIssues = exports['formatIssues'] as (issues: Issue[]) => string
  }

  checkParcel({ count, text, corrections }: Parcel): void {
    this.values = 0
    let end = 0
    for (this.document = 0; this.document < count; this.document++) {
      const start = end
      while (corrections[end]?.[0] === this.document) end++
      const value = this.parse(text(this.document))
      if (value === undefined) continue
      this.checkDocument(start === end ? value : corrected(value, corrections.slice(start, end)))
    }
    send({ kind: 'done', values: this.values })
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text)
    } catch (error) {
      // The executable says where, and in its own words.
      const issue = { code: 'syntax-error', path: [], message: String(error), expected: null, received: null }
      send({ kind: 'issue', document: this.document, ...issue })
      return undefined
    }
  }

  private checkDocument(document: unknown): void {
    for (const check of this.checks) {
      select(document, check.steps, {
        found: (value, path) => this.checkValue(check, value, path),
        lost: (issue) => this.report(check, issue),
      })
    }
  }

  private checkValue(check: Check, value: unknown, path: Path): void {
    this.values++
    let result: ReturnType<SafeParse>
    try {
      result = check.safeParse(value)
    } catch (error) {
      const message = `a function that the type names threw ${error instanceof Error ? String(error) : 'an exception'}`
      return this.report(check, { code: 'run-failed', path, message, expected: null, received: null })
    }
    if (result.success) return
    if (result.issues.length === 0) throw new Error('a value was refused without an issue')
    for (const issue of result.issues) this.report(check, { ...issue, path: [...path, ...issue.path] })
  }

  private report(check: Check, issue: Issue): void {
    const { code, path, expected, received } = issue
    const message = this.formatIssues([issue])
    send({ kind: 'issue', document: this.document, check: check.index, code, path, message, expected, received })
  }
}
