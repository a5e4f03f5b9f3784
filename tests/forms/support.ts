// Generates the coercing function and schema of each type that a source exports.
import { faultsOf, type Issue, type Result } from '../issues/support.ts'
import type { Schema } from '../parse/support.ts'
import { createProject } from '../support/index.ts'

/** The value that data gives, or else its faults as one text: `code:path.to.key`, with commas between. */
export type Reader = (data: unknown) => unknown

export function readersOf(source: string, settings = ''): Record<string, { coerce: Reader; schema: Reader }> {
  const types = Array.from(source.matchAll(/\bexport (?:type|interface|class) (\w+)\b(?!<)/g), ([, name]) => name)
  const requests = `export { ${types.map((it) => `safeCoerce${it}, ${it}CoerceSchema`)} } from './validators'`
  const project = createProject({ 'src/types.ts': source, 'src/requests.ts': requests, 'bagsakan.toml': settings })
  const module = project.generate<Record<`safeCoerce${string}`, (data: unknown) => Result> & Record<`${string}Schema`, Schema>>()
  const outcome = (value: unknown, issues?: Issue[]): unknown => (issues ? faultsOf(issues).join() : value)
  const readers = (type: string) => ({
    coerce(data: unknown): unknown {
      const result = module[`safeCoerce${type}`](data)
      return result.success ? result.data : outcome(undefined, result.issues)
    },
    schema(data: unknown): unknown {
      const { value, issues } = module[`${type}CoerceSchema`]['~standard'].validate(data)
      return outcome(value, issues)
    },
  })
  return Object.fromEntries(types.map((type) => [type, readers(type)]))
}

/** A query as servers hand it over: a repeated name holds a list. */
export function plainOf(query: string): object {
  const all = new URLSearchParams(query)
  return Object.fromEntries(Array.from(all.keys(), (key) => [key, all.getAll(key).length > 1 ? all.getAll(key) : all.get(key)]))
}
