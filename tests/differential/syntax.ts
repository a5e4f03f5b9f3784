// Generated source as a tree of text, which knows just enough structure to be varied and shrunk.

/** What a type is known to be assignable to, so that it can fill a slot with a constraint. */
export type Sort = 'any' | 'object' | 'list' | 'string' | 'key' | 'function'

export type Part = string | Node
export type Node = Type | Text | List

export interface Type {
  role: 'type'
  parts: Part[]
  sort: Sort
  /** Needs parentheses as an operand. */
  loose?: boolean
  /** Keys that it certainly has, as literal types. */
  keys?: string[] | undefined
}

export interface Text {
  role: 'text' | 'operand' | 'modifier'
  parts: Part[]
  /** A modifier that is not written. */
  off?: boolean
  /** List items with one link are removed together: a type parameter and its argument. */
  link?: string
}

export interface List {
  role: 'list'
  parts: Part[]
  separator: string
  /** The fewest items that make sense. */
  least: number
  /** Written only around a list that has items. */
  brackets?: [string, string]
}

/** Ends each name that a case declares, and becomes the case's number when cases share a file. */
export const OWN = '§'

function interleave(strings: TemplateStringsArray, values: Part[]): Part[] {
  return strings.flatMap((piece, at) => [piece, values[at] ?? '']).filter((part) => part !== '')
}

export function text(strings: TemplateStringsArray, ...values: Part[]): Text {
  return { role: 'text', parts: interleave(strings, values) }
}

/** A type that binds tightly. */
export function type(strings: TemplateStringsArray, ...values: Part[]): Type {
  return { role: 'type', parts: interleave(strings, values), sort: 'any' }
}

/** A type that needs parentheses as an operand. */
export function loose(strings: TemplateStringsArray, ...values: Part[]): Type {
  return { ...type(strings, ...values), loose: true }
}

export function word(name: string, sort: Sort = 'any'): Type {
  return { role: 'type', parts: [name], sort }
}

export function operand(inner: Part): Text {
  return { role: 'operand', parts: [inner] }
}

export function modifier(content: Part, on: boolean): Text {
  return { role: 'modifier', parts: [content], off: !on }
}

export function list(parts: Part[], separator = ', ', least = 0): List {
  return { role: 'list', parts, separator, least }
}

export function angled(parts: Part[]): List {
  return { ...list(parts), brackets: ['<', '>'] }
}

export function union(members: Part[]): Type {
  return loose`${list(members.map(operand), ' | ', 1)}`
}

export function intersection(members: Part[]): Type {
  return loose`${list(members.map(operand), ' & ', 1)}`
}

export function apply(name: string, ...args: Part[]): Type {
  return type`${name}<${list(args, ', ', args.length)}>`
}

export function withKeys(node: Type, keys: string[] | undefined): Type {
  return { ...node, keys }
}

export function render(part: Part): string {
  if (typeof part === 'string') return part
  if (part.role === 'modifier' && part.off) return ''
  const content = part.parts.map(render).join(part.role === 'list' ? part.separator : '')
  if (part.role === 'list' && part.brackets && content) return part.brackets.join(content)
  return part.role === 'operand' && isLoose(part.parts[0]) ? `(${content})` : content
}

function isLoose(part: Part | undefined): boolean {
  if (typeof part !== 'object' || part.role !== 'type' || !part.loose) return false
  const [only] = part.parts
  // A union of one is as loose as nothing: its member has its own parentheses.
  return !(part.parts.length === 1 && typeof only === 'object' && only.role === 'list' && only.parts.length === 1)
}

/** Each distinct node of a tree, outermost first. */
export function nodesOf(root: Node): Node[] {
  const found = new Set([root])
  for (const node of found) {
    if (node.role === 'modifier' && node.off) continue
    for (const part of node.parts) if (typeof part !== 'string') found.add(part)
  }
  return [...found]
}

/** A node to put in another's place, `null` to remove it, or nothing to leave it. */
export type Edit = (node: Node) => Node | null | undefined

/** A node that stands in several places is edited in all of them, and stays shared. */
export function rewrite<N extends Node>(root: N, edit: Edit, done = new Map<Node, Node | null>()): N {
  const parts = root.parts.flatMap((part): Part[] => {
    if (typeof part === 'string') return [part]
    if (!done.has(part)) {
      const edited = edit(part)
      done.set(part, edited === undefined ? rewrite(part, edit, done) : edited)
    }
    const result = done.get(part)
    return result ? [result] : []
  })
  const same = parts.length === root.parts.length && parts.every((part, at) => part === root.parts[at])
  return same ? root : { ...root, parts }
}

export function replacing(target: Node, replacement: Node): Edit {
  return (node) => (node === target ? replacement : undefined)
}

export function without(items: List, at: number): List {
  return { ...items, parts: items.parts.toSpliced(at, 1) }
}
