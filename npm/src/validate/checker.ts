// Parses a text, calls the generated functions on its values, and reports what is wrong and where.
import { assertReadable } from './decode.ts'
import { type Document, Flaw, type Parser, point, type Range, type Spot } from './document.ts'
import { type Issue, locate, select } from './paths.ts'
import { placesIn } from './places.ts'
import { type Finding, type Job, type Path, type Place, send, type Step } from './protocol.ts'

type SafeParse = (value: unknown) => { success: true } | { success: false; issues: Issue[] }

interface Check {
  index: number
  safeParse: SafeParse
  steps: Step[]
}

export function findingOf({ message, details }: Flaw): Finding {
  return { code: details.code ?? 'syntax-error', message, help: details.help, isWarning: details.isWarning ?? false }
}

export class Checker {
  /** How many values have been checked. */
  values = 0
  private readonly checks: Check[]
  private readonly formatIssues: (issues: Issue[]) => string
  private text = ''
  private firstLine = 1
  private placeOf: ((range: Range) => Place) | undefined
  private spot: Spot | undefined

  constructor(exports: Record<string, unknown>, checks: Job['checks']) {
    this.checks = checks.map((it, index) => ({ index, safeParse: exports[it.function] as SafeParse, steps: it.steps }))
    this.formatIssues = exports['formatIssues'] as (issues: Issue[]) => string
  }

  checkText(text: string, firstLine: number, parse: Parser): void {
    this.text = text
    this.firstLine = firstLine
    this.placeOf = undefined
    try {
      assertReadable(text)
      for (const item of parse(text)) {
        if (item instanceof Flaw) this.report(findingOf(item), item.details.at)
        else this.checkDocument(item)
      }
    } catch (error) {
      if (error instanceof Flaw) this.report(findingOf(error), error.details.at)
      else if (isStackOverflow(error))
        this.report({ code: 'limit-exceeded', message: 'this is nested too deeply to be read' })
      else throw error
    }
  }

  private checkDocument(document: Document): void {
    this.spot = undefined
    for (const check of this.checks) {
      select(document.value, check.steps, {
        found: (value, path) => this.checkValue(document, check, value, path),
        lost: (issue) => this.reportIssue(document, check, issue, issue.path.length),
      })
    }
  }

  private checkValue(document: Document, check: Check, value: unknown, path: Path): void {
    this.values++
    let result: ReturnType<SafeParse>
    try {
      result = check.safeParse(value)
    } catch (error) {
      const message = `a function that the type names threw ${error instanceof Error ? String(error) : 'an exception'}`
      const issue = { code: 'run-failed', path, message, expected: '', received: '' }
      const help = 'a `@refine` function refuses a value by returning false or a message'
      return this.report(
        { code: issue.code, message: this.formatIssues([issue]), help },
        this.locate(document, issue).at,
      )
    }
    if (result.success) return
    if (result.issues.length === 0) throw new Error('a value was refused without an issue')
    for (const issue of result.issues) {
      this.reportIssue(document, check, { ...issue, path: [...path, ...issue.path] }, path.length)
    }
  }

  private locate(document: Document, issue: Issue): ReturnType<typeof locate> {
    return locate(document.value, (this.spot ??= document.spot()), issue)
  }

  private reportIssue(document: Document, check: Check, issue: Issue, depth: number): void {
    const { at, outlines } = this.locate(document, issue)
    const { code, path, expected, received } = issue
    const details = { check: check.index, path, depth, outlines: outlines.slice(depth), expected, received }
    this.report({ code, message: this.formatIssues([issue]), issue: details }, at)
  }

  private report(finding: Finding, at: Range = point(0)): void {
    this.placeOf ??= placesIn(this.text, this.firstLine)
    send({ kind: 'finding', ...finding, place: this.placeOf(at) })
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack')
}
