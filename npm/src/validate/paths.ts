// Follows paths through a value: those of `--at` to the values to check, and those of corrections to numbers.
import type { Correction, Issue, Path, Step } from './protocol.ts'

export interface Selection {
  found(value: unknown, path: Path): void
  /** The path leads nowhere. Passing over that would let a misspelt path accept everything. */
  lost(issue: Issue): void
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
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

/** A parsed document, with the numbers that JSON could not carry. */
export function corrected(document: unknown, corrections: Correction[]): unknown {
  // The containers on the way to the last correction.
  const containers = [document]
  for (const [, kept, steps, text] of corrections) {
    const number = text === 'NaN' ? NaN : BigInt(text)
    if (steps.length === 0) return number
    containers.length = kept + 1
    for (const [at, step] of steps.entries()) {
      const container = containers.at(-1)
      // Only a key that is there is followed or set, so no prototype is reached.
      const has = isContainer(container) && Object.hasOwn(container, step)
      if (at < steps.length - 1) containers.push(has ? container[step] : undefined)
      else if (has) container[step] = number
    }
  }
  return document
}
