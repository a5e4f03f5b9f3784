// The projects to generate for. The made-up ones keep to the types that every peer understands.
import { TYPIA_CALLS } from '../peers.ts'
import { webhookTypes } from '../webhook-types.ts'
import type { Files } from '../workspace.ts'

export interface Project {
  id: string
  title: string
  /** The types that need a guard, each with its module: a path under src, without the extension. */
  types: { name: string; module: string }[]
  /** A glob for those modules, so that a peer need not look at any other. */
  typeFiles: string
  /** The sources, in which no guard is asked for. */
  sources: () => Files
}

const LINES_PER_FILE = 150
const FILES_PER_FOLDER = 20

/** Keys and literals carry the type's number, so no two types could be merged. */
function declaration(n: number, related: string): string {
  switch (n % 4) {
    case 0:
      return `export interface Model${n} {
  id: string
  title${n}: string
  state: 'draft' | 'live' | 'closed-${n}'
  lines: { sku: string; quantity: number; note?: string }[]
  owner: ${related} | null
}`
    case 1:
      return `export type Model${n} =
  | { type: 'created-${n}'; at: number; subject: ${related} }
  | { type: 'renamed-${n}'; at: number; from: string; to: string }
  | { type: 'removed-${n}'; at: number; reason?: string }`
    case 2:
      return `export interface Model${n} {
  name${n}: string
  address: { street: string; city: string; position: [number, number] }
  tags: string[]
  isActive: boolean
  source?: ${related}
}`
    default:
      return `export interface Model${n} {
  key${n}: number
  label: string | null
  items: ${related}[]
  children: Model${n}[]
}`
  }
}

/** Fills a file up with code that has nothing to do with validation, as most of an application has not. */
function padded(start: string, name: string): string {
  // Methods, as ts-json-schema-generator would take each top-level function for a type to describe.
  const lines = [...start.split('\n'), `export const ${name} = {`]
  for (let n = 0; lines.length + 7 <= LINES_PER_FILE; n++) {
    lines.push(
      `  step${n}(items: number[], limit = ${n}): number[] {`,
      '    const kept = items.filter((item) => item > limit)',
      "    if (kept.length === 0) throw new Error('nothing above ' + limit)",
      '    return kept.map((item) => item * limit)',
      '  },',
      '',
    )
  }
  return `${lines.join('\n')}}${'\n'.repeat(LINES_PER_FILE - lines.length + 1)}`
}

function madeUp(id: string, title: string, typeCount: number, typesPerFile: number, isPadded: boolean): Project {
  const fileOf = (type: number): number => Math.floor(type / typesPerFile)
  const folderOf = (file: number): string => `area${Math.floor(file / FILES_PER_FOLDER)}`
  const moduleOf = (file: number): string => `${folderOf(file)}/model${file}`

  function sources(): Files {
    const files: Files = {}
    for (let file = 0; file < typeCount / typesPerFile; file++) {
      const imports = new Set<string>()
      const declarations = Array.from({ length: typesPerFile }, (_, at) => {
        const n = file * typesPerFile + at
        // The types form a tree, so references cross files without making one chain as long as the project.
        const parent = (n - 1) >> 2
        if (n > 0 && fileOf(parent) !== file) imports.add(`import type { Model${parent} } from '../${moduleOf(fileOf(parent))}'`)
        return declaration(n, n > 0 ? `Model${parent}` : 'string')
      })
      const text = `${[...imports, '', ...declarations].join('\n')}\n`
      files[`src/${moduleOf(file)}.ts`] = isPadded
        ? padded(`import { logic${file} } from './logic${file}'\n${text}export const first${file} = logic${file}.step0\n`, `model${file}`)
        : text
      if (isPadded) files[`src/${folderOf(file)}/logic${file}.ts`] = padded('', `logic${file}`)
    }
    return files
  }

  const types = Array.from({ length: typeCount }, (_, n) => ({ name: `Model${n}`, module: moduleOf(fileOf(n)) }))
  return { id, title, types, typeFiles: 'src/*/model*.ts', sources }
}

export const small = madeUp('small', '20 types in 10 files', 20, 2, false)
export const large = madeUp('large', '1,000 types in 2,000 files', 1000, 1, true)
export const huge = madeUp('huge', '10,000 types in 20,000 files', 10_000, 1, true)

export const PROJECTS: Project[] = [
  small,
  large,
  {
    id: 'webhooks',
    title: 'WebhookEvent',
    types: [{ name: 'WebhookEvent', module: 'webhooks' }],
    typeFiles: 'src/webhooks.ts',
    sources: () => ({ 'src/webhooks.ts': webhookTypes() }),
  },
  huge,
]

/** Each guard is called in the file of its type, and bagsakan has to find those calls among all the sources. */
export function filesForBagsakan({ types, sources }: Project): Files {
  const files = sources()
  for (const { name, module } of types) {
    files[`src/${module}.ts`] += `export const is${name} = (input: unknown): boolean => validate${name}(input)\n`
  }
  return files
}

export function filesForTypia({ types, sources }: Project): Files {
  const calls = types.map(
    ({ name, module }) => `import type { ${name} } from '../src/${module}'\nexport const validate${name} = typia.createIs<${name}>()\n`,
  )
  return { ...sources(), [TYPIA_CALLS]: `import typia from 'typia'\n${calls.join('')}` }
}
