// Holds the guards of one package's types to the compiler's verdicts.
import path from 'node:path'
import ts from 'typescript'
import { Random } from '../tests/differential/random.ts'
import { Sampler } from '../tests/differential/samples.ts'
import { Shapes } from '../tests/differential/shapes.ts'
import { classOf, isObject, partsOf, sourceOf } from '../tests/differential/values.ts'
import { Walk } from '../tests/differential/walk.ts'
import { lineOf, tsconfig } from '../tests/support/compiler.ts'
import { type Diagnostic, type Guards, Project, VALIDATORS } from '../tests/support/project.ts'
import { importsOf, TYPES_FILE, typesOf } from './exports.ts'
import type { Package } from './packages.ts'

export interface Options {
  seed: number
  /** Also demands that the output compiles under the strictest flags. */
  typeCheck: boolean
}

export interface Finding {
  type: string
  detail: string
}

export interface Report {
  types: number
  verdicts: number
  accepted: number
  refused: Finding[]
  wrong: Finding[]
}

const SAMPLES = 6
const MISSES_PER_SAMPLE = 4
/** Real types nest their required keys deeper than generated ones. */
const DEEPEST = 14

function declare(project: Project, subject: Package, types: string[], ids: Set<number>): void {
  const lines = types.map((type, id) => (ids.has(id) ? `/** @validate */ export type T${id} = ${type}` : ''))
  project.write(TYPES_FILE, `${importsOf(subject)}\n${lines.join('\n')}\n`)
}

/** One refusal stops a run, so refused types are taken out of `ids` until the rest are generated. */
function generate(project: Project, subject: Package, types: string[], ids: Set<number>): Finding[] {
  const refused: Finding[] = []
  for (;;) {
    declare(project, subject, types, ids)
    const { code, stdout, output } = project.run(['--format', 'json'])
    if (code === 0) return refused
    const before = ids.size
    const { diagnostics } = JSON.parse(code === 1 ? stdout : '{ "diagnostics": [] }') as { diagnostics: Diagnostic[] }
    for (const { severity, message, file, line } of diagnostics) {
      if (severity !== 'error') continue
      const named = [...message.matchAll(/\bvalidateT(\d+)/g)].map(([, id]) => Number(id))
      for (const id of named.length === 0 && file === TYPES_FILE && line !== null ? [line - 2] : named) {
        if (ids.delete(id)) refused.push({ type: types[id] as string, detail: `${message} (${file}:${line})` })
      }
    }
    if (ids.size === before) throw new Error(`bagsakan ended with ${code}, and named no type:\n${output.slice(0, 2000)}`)
  }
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

export function judge(subject: Package, { seed, typeCheck }: Options): Report {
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
    for (const error of program.getSemanticDiagnostics(file)) {
      throw new Error(`${types[lineOf(error) - 2]}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`)
    }

    const report: Report = { types: types.length, verdicts: 0, accepted: 0, refused: [], wrong: [] }
    report.refused = generate(project, subject, types, ids)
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
