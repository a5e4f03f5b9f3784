// Places in files. The compiler counts UTF-16 code units, and bagsakan bytes of UTF-8.
import type ts from 'typescript'
import type { Declaration, Node } from './api.js'
import type { Place } from './protocol.js'

/** For each code unit of a file, its offset in bytes; or `null` where the two are the same throughout. */
const tables = new WeakMap<ts.SourceFile, Uint32Array | null>()

function tableOf(file: ts.SourceFile): Uint32Array | null {
  let table = tables.get(file)
  if (table !== undefined) return table
  const { text } = file
  table = Buffer.byteLength(text) === text.length ? null : new Uint32Array(text.length + 1)
  for (let at = 0, bytes = 0; table && at < text.length; at++) {
    const unit = text.charCodeAt(at)
    const isSurrogate = unit >= 0xd800 && unit < 0xe000
    bytes += unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3
    table[at + 1] = bytes
  }
  tables.set(file, table)
  return table
}

export function offsetIn(file: ts.SourceFile, position: number): number {
  return tableOf(file)?.[position] ?? position
}

export function placeOf(node: Node): Place {
  const file = node.getSourceFile()
  return { file: file.fileName, offset: offsetIn(file, node.getStart(file)) }
}

export function placeOfName(declaration: Declaration): Place {
  return placeOf(declaration.name ?? declaration)
}

/** The position in a sorted list from which a test holds. */
function firstWhere<Item>(items: ArrayLike<Item>, holds: (item: Item) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (holds(items[middle] as Item)) high = middle
    else low = middle + 1
  }
  return low
}

/** The innermost node at an offset. */
export function nodeAt(file: ts.SourceFile, offset: number): Node {
  const table = tableOf(file)
  const position = table ? firstWhere(table, (bytes) => bytes >= offset) : offset
  // A generated file has thousands of statements, and a question about each.
  const statement = file.statements[firstWhere(file.statements, ({ end }) => position < end)]
  for (let node: Node = statement ?? file; ;) {
    const inner: Node | undefined = node.forEachChild((child) => (position < child.end ? child : undefined))
    if (!inner || inner.pos > position) return node
    node = inner
  }
}

/** The spaces and comments before a node. */
export function triviaOf(node: Node): string {
  const file = node.getSourceFile()
  return file.text.slice(node.pos, node.getStart(file))
}

export function comparePlaces(one: Place, other: Place): number {
  return compareTexts(one.file, other.file) || one.offset - other.offset
}

/** By code units, which no locale changes. */
export function compareTexts(one: string, other: string): number {
  return Number(one > other) - Number(one < other)
}
