import { maxValueDepth } from '../max-depth.js'
import { maxIssueCount } from '../max-issues.js'
import type { Copier } from './copier.js'
import type { Refusal } from './refusal.js'
import { refuse } from './refuse.js'
import { copyTally } from './tally.js'

// Recursive types are copied by plain recursion. Once the data turns out to be deep or much
// revisited, each copy is remembered, which shows a cycle and keeps the work linear.

/** With `stopsAtDepth`, a cycle anywhere is the result, for copiers that pass no refusal on. */
export function copyDeep(copy: Copier, value: unknown, stopsAtDepth: boolean = false): unknown {
  // A getter or one of the user's functions may parse something else.
  const outer = copyTrail
  try {
    copyTrail = newCopyTrail(Math.min(maxValueDepth, 128))
    const result = copy(value, 0)
    if (stopsAtDepth) return copyTrail.tooDeep ?? result
    if (!copyTrail.isCyclic) return result
    // From the start this time, so that the issue is where the cycle first closes.
    copyTrail = newCopyTrail(0)
    return copy(value, 0)
  } catch (error) {
    // The stack may end before `maxDepth` does.
    if (error instanceof RangeError && copyTrail.depth >= 256) return refuseDepth(value)
    throw error
  } finally {
    copyTrail = outer
  }
}

interface CopyRecord {
  result: unknown
  conversions: number
  filledKeys: number
}

interface CopyTrail {
  /** The depth from which copies are remembered. */
  limit: number
  fuel: number
  depth: number
  isEntering: boolean
  isCyclic: boolean
  /** How many objects lay past `maxDepth`. */
  overruns: number
  tooDeep?: Refusal
  samples?: Set<unknown>
  /** What each `@before` function has made of each value. */
  prepared?: Map<unknown, Map<unknown, unknown>>
  records?: Map<Copier, Map<unknown, CopyRecord | 'open'>>
}

export let copyTrail = /* @__PURE__ */ newCopyTrail(0)

function newCopyTrail(limit: number): CopyTrail {
  return { limit, fuel: 1024, depth: 0, isEntering: false, isCyclic: false, overruns: 0 }
}

function refuseDepth(value: unknown): Refusal {
  return (copyTrail.tooDeep = refuse(value, 'too_deep', 'less nesting', `{too_deep}`))
}

export function mustTrack(value: unknown, depth: number): boolean {
  const trail = copyTrail
  if (depth < trail.limit) {
    if (--trail.fuel > 0) return false
    // A tree never shows an object twice; anything that would take long soon does.
    trail.fuel = 1024
    trail.samples ??= new Set()
    return trail.samples.size === trail.samples.add(value).size
  }
  const isEntering = trail.isEntering
  trail.isEntering = false
  return !isEntering
}

export function track(copy: Copier, value: unknown, depth: number): unknown {
  const trail = copyTrail
  trail.limit = 0
  trail.records ??= new Map()
  const byValue = trail.records.get(copy) ?? new Map<unknown, CopyRecord | 'open'>()
  trail.records.set(copy, byValue)
  const known = byValue.get(value)
  if (known === 'open') trail.isCyclic = true
  if (depth >= maxValueDepth) trail.overruns++
  // Getters that make new objects would go on giving more that are too deep.
  const isEndless = known === undefined && trail.overruns > maxIssueCount
  if (known === 'open' || depth >= maxValueDepth || isEndless) return refuseDepth(value)
  if (known !== undefined) {
    copyTally.conversions += known.conversions
    copyTally.filledKeys += known.filledKeys
    return known.result
  }
  const { conversions, filledKeys } = copyTally
  byValue.set(value, 'open')
  trail.isEntering = true
  trail.depth = depth
  const result = copy(value, depth)
  byValue.set(value, {
    result,
    conversions: Math.sign(copyTally.conversions - conversions),
    filledKeys: Math.min(copyTally.filledKeys - filledKeys, 1e6),
  })
  return result
}
