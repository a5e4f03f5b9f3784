// Recursive types are first checked by plain recursion. If the data turns out to be very deep, cyclic or
// much revisited, that attempt is dropped for a search that visits each object once and needs no stack.

export type RecursiveCheck = (value: unknown, depth: number) => boolean

interface WalkVisit {
  check: RecursiveCheck
  value: unknown
  depth: number
  isValid: boolean
  isQueued: boolean
  /** Whether a getter made it anew, so that a second read gave another object. */
  isFresh: boolean
  dependents: WalkVisit[]
}

interface WalkSearch {
  visits: Map<RecursiveCheck, Map<unknown, WalkVisit>>
  queue: WalkVisit[]
  /** The position in `queue` of the visit after the current one. */
  next: number
  /** Fresh objects go first, and depth first: there may be no end of them at any one depth. */
  fresh: WalkVisit[]
  /** Visits to repeat once the queue is empty, the deepest last. */
  waiting: WalkVisit[]
  current: WalkVisit
  maxDepth: number
  /** Whether the current visit is being read a second time, to find its fresh objects. */
  isRereading: boolean
  isEndless: boolean
}

let walkLimit = 0
let walkFuel = 0
let walkSamples: Set<unknown> | undefined
export let walkSearch: WalkSearch | undefined

export function walk(check: RecursiveCheck, value: unknown, maxDepth: number): boolean {
  // A getter may call a guard, so the state of an outer walk is put back afterwards.
  const limit = walkLimit
  const fuel = walkFuel
  const samples = walkSamples
  const search = walkSearch
  walkLimit = Math.min(maxDepth, 256)
  walkFuel = 1024
  walkSamples = undefined
  walkSearch = undefined
  try {
    return check(value, 0) || (walkLimit === 0 && walkBySearch(check, value, maxDepth))
  } finally {
    walkLimit = limit
    walkFuel = fuel
    walkSamples = samples
    walkSearch = search
  }
}

export function mustPostpone(value: unknown, depth: number): boolean {
  return depth >= walkLimit || (--walkFuel < 0 && walkRepeats(value))
}

/** Remembers one object in a thousand. A tree never shows one twice; anything that would take long soon does. */
function walkRepeats(value: unknown): boolean {
  walkFuel = 1024
  if (walkSearch !== undefined) return false
  walkSamples ??= new Set()
  return walkSamples.size === walkSamples.add(value).size
}

/** In the search, takes a value to be valid until its own turn says otherwise. */
export function postpone(check: RecursiveCheck, value: unknown, depth: number): boolean {
  if (walkSearch === undefined) {
    walkLimit = 0
    return false
  }
  const { visits, queue, current, maxDepth } = walkSearch
  let byValue = visits.get(check)
  if (byValue === undefined) {
    byValue = new Map()
    visits.set(check, byValue)
  }
  let visit = byValue.get(value)
  if (walkSearch.isRereading) {
    if (visit !== undefined) visit.isFresh = false
    return visit?.isValid ?? depth < maxDepth
  }
  if (visit === undefined) {
    if (depth >= maxDepth) {
      if (current.isFresh) walkSearch.isEndless = true
      return false
    }
    visit = walkVisit(check, value, depth)
    byValue.set(value, visit)
    queue.push(visit)
  }
  if (visit.isValid) visit.dependents.push(current)
  return visit.isValid
}

function walkVisit(check: RecursiveCheck, value: unknown, depth: number): WalkVisit {
  return { check, value, depth, isValid: true, isQueued: true, isFresh: true, dependents: [] }
}

function walkBySearch(check: RecursiveCheck, value: unknown, maxDepth: number): boolean {
  const root = walkVisit(check, value, 0)
  const queue = [root]
  const search: WalkSearch = {
    visits: new Map(),
    queue,
    next: 0,
    fresh: [],
    waiting: [],
    current: root,
    maxDepth,
    isRereading: false,
    isEndless: false,
  }
  walkSearch = search
  for (let turns = 0; !search.isEndless; turns++) {
    const visit =
      search.fresh.pop() ?? (search.next < queue.length ? queue[search.next++] : search.waiting.pop())
    if (visit === undefined) return true
    if (!visit.isValid) continue
    search.current = visit
    visit.isQueued = false
    walkLimit = visit === root ? 0 : visit.depth + 1
    const known = queue.length
    visit.isValid = visit.check(visit.value, visit.depth)
    if (queue.length > known) {
      search.isRereading = true
      visit.check(visit.value, visit.depth)
      search.isRereading = false
      for (const found of queue.splice(known)) (found.isFresh ? search.fresh : queue).push(found)
      // Getters that keep what they make look like data, and may go on for ever all the same.
      if (turns > 500_000 && (search.fresh.length > 0 || walkHasGetter(visit.value))) return false
    }
    if (visit.isValid) continue
    if (visit === root) return false
    for (const dependent of visit.dependents) {
      if (!dependent.isQueued) queue.push(dependent)
      dependent.isQueued = true
    }
  }
  return false
}

function walkHasGetter(value: unknown): boolean {
  if (value === null || value instanceof Map || value instanceof Set) return false
  if (Array.isArray(value)) return false
  const members = Object.entries(Object.getOwnPropertyDescriptors(value))
  const hasOne = members.some(([key, { get }]) => get !== undefined && key !== '__proto__')
  return hasOne || walkHasGetter(Object.getPrototypeOf(value))
}
