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
    for (const each of isList ? value.keys() : Object.keys(value))
      select(value[each], steps, selection, [...path, each])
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
export function locate(
  root: unknown,
  rootSpot: Spot,
  { code, path }: Issue,
): { at: Range; outlines: (Outline | null)[] } {
  let [value, spot] = [root, rootSpot]
  const outlines: (Outline | null)[] = []
  for (const [at, step] of path.entries()) {
    if (!isContainer(value)) break
    const isList = Array.isArray(value)
    outlines.push(isList ? null : outlineOf(value))
    // The entry of a Map that is written as pairs goes by its position, and then `key` or `value`.
    const name = String(isList && typeof step === 'string' ? ['key', 'value'].indexOf(step) : step)
    const child = spot.children?.().get(name)
    if (child === undefined) break
    const isAboutKey = at === path.length - 1 && KEY_CODES.has(code)
    ;[value, spot] = [value[name], isAboutKey ? (child.key ?? child) : child]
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
