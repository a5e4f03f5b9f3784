// A real linter takes the OpenAPI documents, and openapi-typescript makes the wire types of them.
import { expect, test } from 'vitest'
import { application } from './support.ts'

const TYPES = `
  export type Status = 'open' | 'paid'
  /** A place. @title Address */
  export interface Place { city: string | null; /** @exclusiveMinimum 0 */ floor?: number }
  export interface Category { name: string; children: Category[] }
  export interface Order {
    /** @format uuid @readOnly */ id: string
    /** @rename placed_at @example "2031-05-01T00:00:00Z" */ placedAt: Date
    /** Where it goes. */ to: Place
    /** @deprecated */ from?: Place
    status: Status
    /** @integer @default 1 @example 3 */ count: number
    /** @writeOnly */ secret?: string
    by: { kind: 'card'; last: string } | { kind: 'cash' }
    labels: Set<string>
    notes: Record<string, number>
    category: Category | null
  }
  export type Point = [number, string]
  export { serializeOrder, serializePoint } from './validators'`

const TOOLS = `
  import { createConfig, lintFromString } from '@redocly/openapi-core'
  import openapiTS, { astToString } from 'openapi-typescript'
  const rules = { struct: 'error', 'no-unresolved-refs': 'error', 'no-invalid-schema-examples': 'error', 'no-enum-type-mismatch': 'error' } as const
  export async function lint(source: string): Promise<string[]> {
    const problems = await lintFromString({ source, absoluteRef: '/openapi.json', config: await createConfig({ rules }) })
    return problems.map((it) => it.message)
  }
  export const typesOf = async (source: string): Promise<string> => astToString(await openapiTS(JSON.parse(source)))`

test('the documents of OpenAPI 3.0 and 3.1 pass the linter, and give types that match the data', async () => {
  const project = application({ 'src/types.ts': TYPES, 'tools.ts': TOOLS }, ['@redocly/openapi-core', 'openapi-typescript'])
  // Both are large, and run as they are installed.
  const { lint, typesOf }: { lint: (it: string) => Promise<string[]>; typesOf: (it: string) => Promise<string> } = await import(project.path('tools.ts'))
  for (const version of ['3.0', '3.1']) {
    const { stdout } = project.exits(0, ['schema', 'Order', 'Point', 'Status', '--target', `openapi-${version}`])
    expect(await lint(stdout)).toEqual([])
    expect(await lint(stdout.replace('"required"', '"requires"'))).not.toEqual([])
    project.write('src/api.ts', await typesOf(stdout))
    const both = (type: string): string => `
      export const to${type} = (it: ReturnType<typeof serialize${type}>): components['schemas']['${type}'] => it
      export const from${type} = (it: components['schemas']['${type}']): ReturnType<typeof serialize${type}> => it`
    // OpenAPI 3.0 has no tuples.
    const types = version === '3.0' ? ['Order'] : ['Order', 'Point']
    const imports = `import type { components } from './api'\nimport type { ${types.map((it) => `serialize${it}`)} } from './validators'`
    project.write('src/use.ts', imports + types.map(both).join(''))
    expect(project.typeErrors('src/use.ts')).toEqual([])
  }
})
