// Reads the files under fixtures/types: TypeScript with inline verdicts. The README there has the format.
import fs from 'node:fs'
import path from 'node:path'
import { REPOSITORY } from './project.ts'

export interface Verdict {
  type: string
  accepts: boolean
  /** Whether the compiler says otherwise, on purpose. */
  departs: boolean
  /** The value, as an expression. */
  value: string
  line: number
}

export interface TypeCase {
  /** The path within its folder of fixtures. */
  name: string
  source: string
  verdicts: Verdict[]
  types: string[]
}

function readVerdicts(name: string, text: string): Verdict[] {
  return text.split(/\r?\n/).flatMap((content, index) => {
    if (!content.startsWith('//:')) return []
    const match = /^\/\/: (\w+) (accepts|rejects)(\*?) (.+)$/.exec(content)
    if (!match) throw new Error(`${name}:${index + 1}: expected "//: Type accepts|rejects VALUE"`)
    const [, type, verb, star, value] = match
    return [{ type, accepts: verb === 'accepts', departs: star === '*', value, line: index + 1 }]
  })
}

export function readTypeCases(fixtures = 'types'): TypeCase[] {
  const folder = path.join(REPOSITORY, 'tests/fixtures', fixtures)
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'))
  return files.toSorted().map((file) => {
    const name = file.replaceAll(path.sep, '/')
    const source = fs.readFileSync(path.join(folder, file), 'utf8')
    const verdicts = readVerdicts(name, source)
    return { name, source, verdicts, types: [...new Set(verdicts.map(({ type }) => type))] }
  })
}

/** A module that asks for the guard of each type of a case, which it expects in types.ts beside it. */
export function requestsFor({ types }: TypeCase): string {
  const guards = types.map((type) => `validate${type}`).join(', ')
  return `import type { ${types.join(', ')} } from './types'\nimport { ${guards} } from './validators'\n`
}
