// A case is one type with the declarations it needs; many cases share one source file.
import { IDIOMS } from './grammar/idioms.ts'
import { type Node, OWN, render, type Type } from './syntax.ts'

export interface Declaration {
  name: string
  /** One line. */
  source: Node
}

export interface Case {
  root: Type
  declarations: Declaration[]
}

export const TYPES_FILE = 'src/types.ts'
const NAMES = new RegExp(`[A-Za-z]\\w*${OWN}?`, 'g')

/** The texts that `start` refers to, directly or not. */
function reachable(start: string, textOf: (name: string) => string | undefined): Map<string, string> {
  const found = new Map([['', start]])
  for (const source of found.values()) {
    for (const name of source.match(NAMES) ?? []) {
      const declared = found.has(name) ? undefined : textOf(name)
      if (declared !== undefined) found.set(name, declared)
    }
  }
  found.delete('')
  return found
}

/** The case without the declarations that nothing refers to. */
export function pruned({ root, declarations }: Case): Case {
  const used = reachable(render(root), (name) => {
    const declaration = declarations.find((candidate) => candidate.name === name)
    return declaration && render(declaration.source)
  })
  return { root, declarations: declarations.filter(({ name }) => used.has(name)) }
}

export function lineOfCase({ root, declarations }: Case, name: string, suffix: string, separator = '; '): string {
  const statements = [...declarations.map(({ source }) => render(source)), `export type ${name} = ${render(root)}`]
  return statements.join(separator).replaceAll(OWN, suffix)
}

export function idiomsFor(source: string): string[] {
  return [...reachable(source, (name) => IDIOMS.get(name)).values()]
}

/** Line N + 1 of the file is `lines[N]`, which declares the type `TN`; the idioms follow. */
export function sourceFile(lines: string[]): string {
  const body = lines.join('\n')
  return [body, ...idiomsFor(body), 'export {}', ''].join('\n')
}

export function linesOf(cases: Case[]): string[] {
  return cases.map((subject, id) => `${lineOfCase(subject, `T${id}`, `_${id}`)};`)
}
