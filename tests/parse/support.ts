// Generates every kind of function for a type, and holds the kinds that copy to one another.
import { expect } from 'vitest'
import { faultsOf, type Issue, type Result, show, thrownBy, type Validators } from '../issues/support.ts'
import { createProject, type Files, type Project } from '../support/index.ts'
import type { ProjectOptions } from '../support/project.ts'

export type JsonSchema = Record<string, unknown>
type Describe = (options?: { target: string }) => JsonSchema

export interface Schema {
  '~standard': {
    version: number
    vendor: string
    validate: (value: unknown) => { value?: unknown; issues?: Issue[] }
    jsonSchema: { input: Describe; output: Describe }
  }
}

export type Module = Validators &
  Record<`${'parse' | 'coerce' | 'serialize'}${string}`, (value: unknown) => unknown> &
  Record<`${'safeParse' | 'safeCoerce'}${string}`, (value: unknown) => Result> &
  Record<`${string}Schema`, Schema> & { readJson: (text: string, read: (value: unknown) => Result) => Result }

/** One of parse and coerce. Each call fails the test unless the kind that throws agrees with the safe one. */
export interface Reader {
  result: (data: unknown) => Result
  /** The value of data that must be valid. */
  read: (data: unknown) => unknown
  /** The issues, each as `code:path.to.key`. */
  faults: (data: unknown) => string[]
  /** Each row is data, followed by its value. */
  expectValues: (rows: [data: unknown, value: unknown][]) => void
  /** Each row is data, followed by its faults. */
  expectFaults: (rows: [data: unknown, ...faults: string[]][]) => void
}

export interface Kinds {
  parse: Reader
  coerce: Reader
  validate: (value: unknown) => boolean
  check: (value: unknown) => Result
  serialize: (value: unknown) => unknown
  schema: Schema['~standard']
}

/** For the property tests: `BAGSAKAN_SEEDS` of them, from `BAGSAKAN_FIRST_SEED` on. */
export const SEEDS = Array.from({ length: Number(process.env.BAGSAKAN_SEEDS ?? 1) }, (_, at) => {
  return at + Number(process.env.BAGSAKAN_FIRST_SEED ?? 1)
})

const PREFIXES = ['validate', 'assert', 'check', 'parse', 'safeParse', 'coerce', 'safeCoerce', 'serialize']

/** A line that asks for all nine kinds of each type. */
export function requestsOf(types: string[], from = './validators'): string {
  const functions = types.flatMap((type) => [...PREFIXES.map((prefix) => prefix + type), `${type}Schema`])
  return `export { ${functions.join(', ')}, readJson, ValidationError } from '${from}'\n`
}

/** A project whose src/types.ts is `source`. */
export function projectOf(source: string, types: string[], files: Files = {}, options?: ProjectOptions): Project {
  return createProject({ 'src/types.ts': source, 'src/requests.ts': requestsOf(types), ...files }, options)
}

function readerOf(module: Module, type: string, kind: 'parse' | 'coerce'): Reader {
  function result(data: unknown): Result {
    const safe = module[`${kind === 'parse' ? 'safeParse' : 'safeCoerce'}${type}`](data)
    const error = thrownBy(() => module[`${kind}${type}`](data))
    // An assertion for each call would take most of the time of the property tests.
    const thrown = error instanceof module.ValidationError ? faultsOf(error.issues).join() : error
    const expected = safe.success ? undefined : faultsOf(safe.issues).join() || 'some issue'
    if (thrown !== expected) expect(thrown, `${kind}${type} on ${show(data)}`).toBe(expected)
    return safe
  }
  function read(data: unknown): unknown {
    const found = result(data)
    if (!found.success) expect.fail(`${kind}${type} refuses ${show(data)}: ${faultsOf(found.issues).join(', ')}`)
    return found.data
  }
  function faults(data: unknown): string[] {
    const found = result(data)
    return found.success ? [] : faultsOf(found.issues)
  }
  return {
    result,
    read,
    faults,
    expectValues(rows) {
      for (const [data, value] of rows) {
        expect.soft(result(data), `${type}: ${show(data)}`).toStrictEqual({ success: true, data: value })
      }
    },
    expectFaults(rows) {
      for (const [data, ...expected] of rows) expect.soft(faults(data), `${type}: ${show(data)}`).toEqual(expected)
    },
  }
}

export function kindsIn(module: Module, type: string): Kinds {
  return {
    parse: readerOf(module, type, 'parse'),
    coerce: readerOf(module, type, 'coerce'),
    validate: module[`validate${type}`],
    check: module[`check${type}`],
    serialize: module[`serialize${type}`],
    schema: module[`${type}Schema`]['~standard'],
  }
}

export interface Generated<Own> {
  types: Record<string, Kinds>
  /** The validator file's exports, and those of `source`. */
  module: Module & Own
  project: Project
}

/** The kinds of each type and class that `source` exports. The output must compile. */
export function generate<Own = unknown>(source: string, settings = '', files: Files = {}): Generated<Own> {
  const names = Array.from(source.matchAll(/\bexport (?:type|interface|class) (\w+)\b(?!<)/g), ([, name]) => name)
  const project = projectOf(source, names, { 'bagsakan.toml': settings, ...files })
  const module = project.generate<Module & Own>({ also: ['src/types.ts'] })
  return { types: Object.fromEntries(names.map((name) => [name, kindsIn(module, name)])), module, project }
}

export const throughJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value))
