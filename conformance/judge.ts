// Holds one package's types to the compiler: their shapes through `--verify`, and their guards' verdicts on values.
import path from 'node:path'
import ts from 'typescript'
import { Random } from '../tests/differential/random.ts'
import { Sampler } from '../tests/differential/samples.ts'
import { Shapes } from '../tests/differential/shapes.ts'
import { classOf, isObject, partsOf, sourceOf } from '../tests/differential/values.ts'
import { Walk } from '../tests/differential/walk.ts'
import { lineOf, tsconfig } from '../tests/support/compiler.ts'
import { type Guards, Project, VALIDATORS } from '../tests/support/project.ts'
import { verificationIn } from '../tests/support/verification.ts'
import { importsOf, TYPES_FILE, typesOf } from './exports.ts'
import type { Package } from './packages.ts'
import { emptyReport, type Report } from './report.ts'

export interface Options {
  seed: number
  /** Also demands that the output compiles under the strictest flags. */
  typeCheck: boolean
  /** Tries no values. */
  verifyOnly: boolean
}

const FINDINGS = { differs: 'differing', unverified: 'unverified', refused: 'refused' } as const
/** An argument breaks a constraint, or makes a type too deep or too large. */
const WRONG_ARGUMENTS = new Set([2344, 2559, 2589, 2590, 2799, 2321, 2859])
/** The compiler takes minutes on the largest packages. */
const PATIENT = { timeoutMs: 1_800_000, env: { NODE_OPTIONS: '--max-old-space-size=8192' } }
const SAMPLES = 6
const MISSES_PER_SAMPLE = 4
/** Real types nest their required keys deeper than generated ones. */
const DEEPEST = 14

function declare(project: Project, subject: Package, types: string[], ids: Set<number>): void {
  const lines = types.map((type, id) => (ids.has(id) ? `/** @validate */ export type T${id} = ${type}` : ''))
  project.write(TYPES_FILE, `${importsOf(subject)}\n${lines.join('\n')}\n`)
}

/** Fills in what `--verify` says, and takes the refused types out of `ids`. */
function verify(project: Project, types: string[], ids: Set<number>, report: Report): void {
  const { code, stdout, output } = project.run(['--verify', '--format', 'json'], PATIENT)
  const verified = verificationIn(stdout)
  if (verified?.size !== ids.size) throw new Error(`bagsakan ended with ${code}, and did not try each type:\n${output.slice(0, 2000)}`)
  for (const [id, { verdict, fromCompiler, diagnostics: [first] }] of verified) {
    const finding = { type: types[id] as string, detail: first ? `${first.message} (${first.file}:${first.line})` : '' }
    if (verdict === 'agrees') report.verified++
    else report[FINDINGS[verdict]].push(finding)
    if (verdict === 'refused') ids.delete(id)
    else if (fromCompiler) report.fromCompiler.push(finding)
  }
}

/** The awkward uses that a library does not take. Any other error is a slip in our own list. */
function invalidTypes(program: ts.Program, file: ts.SourceFile, types: string[], subject: Package): number[] {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
    const id = lineOf(error) - 2
    if (subject.isAwkward && WRONG_ARGUMENTS.has(error.code)) return id
    throw new Error(`${types[id]}: TS${error.code} ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`)
  })
}

/** A sample cannot be made a real instance of a package's class. */
function holdsStandIn(value: unknown): boolean {
  return isObject(value) && (classOf(value) !== undefined || partsOf(value).some(holdsStandIn))
}

function valuesFor(sampler: Sampler, type: ts.Type): unknown[] {
  const samples = Array.from({ length: SAMPLES }, () => sampler.sample(type))
  const misses = samples.flatMap((value) => Array.from({ length: MISSES_PER_SAMPLE }, () => sampler.nearMiss(value)))
  return [...samples, ...misses, sampler.stray()].filter((value) => !holdsStandIn(value))
}

export function judge(subject: Package, { seed, typeCheck, verifyOnly }: Options): Report {
  const project = new Project({
    node_modules: { linkTo: path.join(import.meta.dirname, 'node_modules') },
    'tsconfig.json': tsconfig({ types: ['node', ...(subject.globals ?? [])] }),
  })
  try {
    const types = typesOf(project, subject)
    const ids = new Set(types.keys())
    declare(project, subject, types, ids)
    const program = project.program()
    const file = program.getSourceFile(project.path(TYPES_FILE)) as ts.SourceFile
    const invalid = invalidTypes(program, file, types, subject)
    for (const id of invalid) ids.delete(id)

    const report: Report = { ...emptyReport(), types: ids.size }
    declare(project, subject, types, ids)
    verify(project, types, ids, report)
    if (verifyOnly) return report
    declare(project, subject, types, ids)
    project.exits(0, [], [], PATIENT)
    const guards = project.load<Guards>(VALIDATORS)
    const shapes = new Shapes(program)
    const walk = new Walk(shapes, false)
    for (const [id, alias] of file.statements.filter(ts.isTypeAliasDeclaration).entries()) {
      const guard = guards[`validateT${id}`]
      if (!ids.has(id)) continue
      if (!guard) throw new Error(`no guard was written for ${types[id]}`)
      const type = shapes.checker.getTypeFromTypeNode(alias.type)
      for (const value of valuesFor(new Sampler(shapes, new Random(seed, id), [], DEEPEST), type)) {
        const expected = walk.accepts(type, value)
        if (expected === undefined) continue
        report.verdicts++
        if (expected) report.accepted++
        if (guard(value) === expected) continue
        report.wrong.push({ type: types[id] as string, detail: `${expected ? 'rejects' : 'accepts'} ${sourceOf(value)}` })
        break
      }
    }
    for (const detail of typeCheck ? project.typeErrors(VALIDATORS) : []) report.wrong.push({ type: VALIDATORS, detail })
    return report
  } finally {
    project.dispose()
  }
}
