// Follows paths through a value: those of `--at` to the values to check, and those of issues back to the text.
import { isContainer, type Range, type Spot } from './document.ts'
import type { Outline, Path, Step } from './protocol.ts'

export interface Issue {
  code: string
  path: Path
  message: string
  expected: string
  received: string
}

/** The issues that are about a key, not about its value. */
const KEY_CODES = new Set(['unknown_key', 'excludes'])
const OUTLINE_KEYS = 200
const LITERAL_LENGTH = 100

export interface Selection {
  found(value: unknown, path: Path): void
  /** The path leads nowhere. Passing over that would let a misspelt path accept everything. */
  lost(issue: Issue): void
}

export function select(value: unknown, steps: Step[], selection: Selection, path: Path = []): void {
  const step = steps[path.length]
  if (step === undefined) return selection.found(value, path)
  const { key, optional } = step
  const isList = Array.isArray(value)
  if (!isContainer(value) || (key !== null && isList !== (typeof key === 'number'))) {
    if (optional && value === null) return
    const [expected, received] = [typeof key === 'string' ? 'object' : 'array', kindOf(value)]
    const message = `Expected ${expected} for the path to go through, received ${received}`
    selection.lost({ code: 'type', path, message, expected, received })
  } else if (key === null) {
    for (const each of isList ? value.keys() : Object.keys(value)) select(value[each], steps, selection, [...path, each])
  } else if (Object.hasOwn(value, key)) {
    select(value[key], steps, selection, [...path, key])
  } else if (!optional) {
    const message = 'There is no value at this path'
    selection.lost({ code: 'missing', path: [...path, key], message, expected: 'a value', received: 'undefined' })
  }
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

/** Where an issue is written, and an outline of each value on the way. What is absent is shown at its container. */
export function locate(root: unknown, rootSpot: Spot, { code, path }: Issue): { at: Range; outlines: (Outline | null)[] } {
  let [value, spot] = [root, rootSpot]
  const outlines: (Outline | null)[] = []
  for (let at = 0; at < path.length; at++) {
    if (!isContainer(value)) return { at: spot, outlines }
    outlines[at] = Array.isArray(value) ? null : outlineOf(value)
    let [name, isKey] = [String(path[at]), at === path.length - 1 && KEY_CODES.has(code)]
    // A Map's entry goes by its position and then `key` or `value`, whether it is written as a pair or in an object.
    if (Array.isArray(value)) {
      name = name === 'key' ? '0' : name === 'value' ? '1' : name
    } else if (typeof path[at] === 'number' && (path[at + 1] === 'key' || path[at + 1] === 'value')) {
      name = Object.keys(value)[Number(name)] ?? name
      isKey = path[++at] === 'key'
    }
    const child = spot.children?.().get(name)
    if (child === undefined) return { at: spot, outlines }
    if (isKey) return { at: child.key ?? child, outlines }
    ;[value, spot] = [value[name], child]
  }
  return { at: spot, outlines }
}

const knownOutlines = new WeakMap<object, Outline | null>()

/** An object with very many keys is a dictionary, which has no members to tell apart. */
function outlineOf(object: Record<string, unknown>): Outline | null {
  let outline = knownOutlines.get(object)
  if (outline === undefined) {
    const keys = Object.keys(object)
    outline = keys.length > OUTLINE_KEYS ? null : Object.fromEntries(keys.map((key) => [key, literalOf(object[key])]))
    knownOutlines.set(object, outline)
  }
  return outline
}

/** An empty list stands for all that is no literal. */
function literalOf(value: unknown): unknown {
  if (typeof value === 'string') return value.length > LITERAL_LENGTH ? [] : value
  return value === null || typeof value === 'boolean' || Number.isFinite(value) ? value : []
}
