// What the compiler says about a batch of cases: which ones compile, and the right verdict on each value.
import ts from 'typescript'
import { lineOf, tsconfig } from '../support/compiler.ts'
import { Project } from '../support/project.ts'
import { sourceFile, TYPES_FILE } from './case.ts'
import { Random } from './random.ts'
import { Sampler } from './samples.ts'
import { BY_ORDER, Shapes, TOO_LARGE } from './shapes.ts'
import { depthOf, literalTypeOf, sourceOf } from './values.ts'
import { Walk } from './walk.ts'

export interface Settings {
  exactOptionalPropertyTypes: boolean
}

/** A worker's library has `URL` as the DOM's does, and takes a third of the time to read. */
export function tsconfigFor(settings: Settings): string {
  return tsconfig({ ...settings, lib: ['es2023', 'webworker'] })
}

export interface Trial {
  value: unknown
  source: string
  accepts: boolean
  /**
   * `compiler`: the value's literal type is assignable, or is not. `departure`: a documented rule overrules that.
   * `walk`: the value has no literal type, since it holds a function or an instance.
   */
  basis: 'compiler' | 'departure' | 'walk'
}

export type Expectation =
  /** No verdict is promised for an `unspecified` type, so `--verify` alone judges it. */
  | { status: 'invalid' | 'endless' | 'unspecified'; why: string }
  | {
      status: 'judged'
      /** It came out as `never`, `unknown` or `any`. */
      trivial: boolean
      trials: Trial[]
      /** Values for which the rules give no verdict. */
      unsettled: string[]
      /** Values on which the walk and the compiler differ though no departure applies. */
      conflicts: string[]
    }

/** The compiler's view of a file whose line N + 1 declares `TN`. */
export class Evaluation {
  readonly shapes: Shapes
  readonly errors = new Map<number, string>()
  readonly roots = new Map<number, ts.TypeAliasDeclaration>()

  constructor(lines: string[], settings: Settings) {
    const project = new Project({ 'tsconfig.json': tsconfigFor(settings) })
    try {
      const compile = (content: string[]) => {
        project.write(TYPES_FILE, sourceFile(content))
        const program = project.program()
        return { program, file: program.getSourceFile(project.path(TYPES_FILE)) as ts.SourceFile }
      }
      let { program, file } = compile(lines)
      // A syntax error can swallow the lines after it.
      if (program.getSyntacticDiagnostics(file).length > 0)
        ({ program, file } = compile(lines.map((line, id) => this.#parsable(line, id))))
      for (const diagnostic of program.getSemanticDiagnostics(file)) {
        const id = lineOf(diagnostic) - 1
        if (!this.errors.has(id)) this.errors.set(id, `TS${diagnostic.code}`)
      }
      for (const statement of file.statements.filter(ts.isTypeAliasDeclaration)) {
        if (/^T\d+$/.test(statement.name.text)) this.roots.set(Number(statement.name.text.slice(1)), statement)
      }
      this.shapes = new Shapes(program)
    } finally {
      project.remove('.')
    }
  }

  #parsable(line: string, id: number): string {
    const file = ts.createSourceFile('line.ts', line, ts.ScriptTarget.Latest) as ts.SourceFile & { parseDiagnostics: unknown[] }
    if (file.parseDiagnostics.length === 0) return line
    this.errors.set(id, 'syntax')
    return ''
  }

  typeOf(id: number): ts.Type {
    return this.shapes.checker.getTypeFromTypeNode((this.roots.get(id) as ts.TypeAliasDeclaration).type)
  }
}

function hash(source: string): number {
  let sum = 0
  for (let at = 0; at < source.length; at++) sum = (Math.imul(sum, 31) + source.charCodeAt(at)) | 0
  return sum
}

function valuesFor(evaluation: Evaluation, id: number, line: string, effort: number): unknown[] {
  const { shapes } = evaluation
  // Seeded by the text without its number, so that a case gets the same values in any batch.
  const random = new Random(hash(line.replaceAll(/_\d+|T\d+/g, '')))
  const literals = (line.match(/"[^"]*"|(?<![\w.])\d+\b/g) ?? []).map((token) =>
    token.startsWith('"') ? token.slice(1, -1) : Number(token),
  )
  const sampler = new Sampler(shapes, random, literals)

  // What an operand accepts and the result does not shows an operator that did too little.
  const operands: ts.TypeNode[] = []
  const collect = (node: ts.Node): void => {
    if (ts.isTypeLiteralNode(node) || ts.isTupleTypeNode(node) || ts.isUnionTypeNode(node) || ts.isTypeReferenceNode(node))
      operands.push(node)
    ts.forEachChild(node, collect)
  }
  collect(evaluation.roots.get(id) as ts.Node)

  const type = evaluation.typeOf(id)
  const fitting = Array.from({ length: 8 * effort }, () => sampler.sample(type))
  return [
    ...fitting,
    ...fitting.flatMap((value) => [sampler.nearMiss(value), sampler.nearMiss(value)]),
    ...random.some(operands, 3 * effort, 3 * effort).map((node) => sampler.sample(shapes.checker.getTypeFromTypeNode(node))),
    ...Array.from({ length: 2 * effort }, () => sampler.stray()),
    undefined,
  ]
}

/** The values are known only once the checker exists, so their types come from a file that is bound by hand. */
function literalTypes(checker: ts.TypeChecker, texts: string[]): Map<string, ts.Type> {
  const file = ts.createSourceFile('values.ts', `export type Values = [${texts.join(',\n')}]`, ts.ScriptTarget.Latest, true)
  const { bindSourceFile } = ts as unknown as { bindSourceFile: (file: ts.SourceFile, options: ts.CompilerOptions) => void }
  bindSourceFile(file, {})
  const { elements } = (file.statements[0] as ts.TypeAliasDeclaration).type as ts.TupleTypeNode
  return new Map(elements.map((element, at) => [texts[at] as string, checker.getTypeFromTypeNode(element)]))
}

export interface ExpectOptions {
  /** Values to try on every type, besides its own. */
  also?: unknown[]
  /** Multiplies the number of values. With 0 there are none, and `--verify` alone judges. */
  effort?: number
}

export function expectations(lines: string[], settings: Settings, { also = [], effort = 1 }: ExpectOptions = {}): Expectation[] {
  const evaluation = new Evaluation(lines, settings)
  const { shapes } = evaluation
  const { checker } = shapes

  const plans = lines.map((line, id) => {
    const error = evaluation.errors.get(id)
    if (error) return { status: 'invalid' as const, why: error }
    const why = shapes.whyUnspecified(evaluation.typeOf(id)) ?? (line.includes('LastOf<') ? BY_ORDER : undefined)
    if (why) return { status: why === TOO_LARGE ? ('endless' as const) : ('unspecified' as const), why }
    if (effort === 0) return []
    const distinct = new Map([...also, ...valuesFor(evaluation, id, line, effort)].map((value) => [sourceOf(value), value]))
    return [...distinct].map(([source, value]) => ({ source, value, literal: literalTypeOf(value) }))
  })
  const texts = new Set(plans.flatMap((plan) => (Array.isArray(plan) ? plan.flatMap(({ literal }) => literal ?? []) : [])))
  const literals = literalTypes(checker, [...texts])

  return plans.map((plan, id): Expectation => {
    if (!Array.isArray(plan)) return plan
    const type = evaluation.typeOf(id)
    const trials: Trial[] = []
    const unsettled: string[] = []
    const conflicts: string[] = []
    for (const { source, value, literal } of plan) {
      const walk = new Walk(shapes, settings.exactOptionalPropertyTypes)
      const accepts = walk.accepts(type, value)
      const literalType = literals.get(literal ?? '')
      if (accepts === undefined) unsettled.push(source)
      else if (!literalType) trials.push({ value, source, accepts, basis: 'walk' })
      else if (checker.isTypeAssignableTo(literalType, type) === accepts)
        trials.push({ value, source, accepts, basis: 'compiler' })
      else if (walk.departed) trials.push({ value, source, accepts, basis: 'departure' })
      // The compiler assumes a match once a recursive type has nested three times.
      else if (!accepts && depthOf(value) > 3) unsettled.push(source)
      else conflicts.push(`${accepts ? 'rejects' : 'accepts'} ${source}`)
    }
    return { status: 'judged', trivial: ['never', 'anything'].includes(shapes.of(type).kind), trials, unsettled, conflicts }
  })
}
