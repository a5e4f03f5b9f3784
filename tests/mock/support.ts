// Generates `mock` and the guard for each type of a source.
import { expect } from 'vitest'
import { createProject, type Files } from '../support/index.ts'
import type { ProjectOptions } from '../support/project.ts'

export const typesIn = (source: string): string[] =>
  Array.from(source.matchAll(/\bexport (?:type|interface|class) (\w+)\b(?!<)/g), ([, name]) => name)

export function projectOf(source: string, kinds: string[], files: Files = {}, options?: ProjectOptions) {
  const names = typesIn(source).flatMap((type) => kinds.map((kind) => kind + type))
  const requests = `export { ${names.join(', ')} } from './validators'`
  return createProject({ 'src/types.ts': source, 'src/requests.ts': requests, ...files }, options)
}

/** `many` gives seeded values of a type, and fails the test unless each passes the guard. */
export function generate(source: string, files: Files = {}, options?: ProjectOptions) {
  const project = projectOf(source, ['mock', 'validate'], files, options)
  const module = project.generate({ also: ['src/types.ts'] })
  function many(type: string, count = 200, overrides?: object) {
    const values = Array.from({ length: count }, (_, seed) => module[`mock${type}`](overrides, { seed }))
    expect.soft(values.filter((value) => !module[`validate${type}`](value)).slice(0, 1), type).toEqual([])
    return values
  }
  return { project, module, many, types: typesIn(source) }
}

export const distinct = (values: unknown[]): unknown[] => [...new Set(values)].toSorted()
