// Recursive types are first checked by plain recursion. If the data turns out to be very deep, cyclic or
// much revisited, that attempt is dropped for a search that visits each object once and needs no stack.

export type RecursiveCheck = (value: unknown, depth: number) => boolean

interface WalkVisit {
  check: RecursiveCheck
  value: unknown
  depth: number
  isValid: boolean
  isQueued: boolean
  dependents: WalkVisit[]
}

interface WalkSearch {
  visits: Map<RecursiveCheck, Map<unknown, WalkVisit>>
  queue: WalkVisit[]
  /** The position in `queue` of the visit after the current one. */
  next: number
  /** Visits to repeat once the queue is empty, the deepest last. */
  waiting: WalkVisit[]
  current: WalkVisit
  maxDepth: number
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
  if (visit === undefined) {
    if (depth >= maxDepth) return false
    visit = { check, value, depth, isValid: true, isQueued: true, dependents: [] }
    byValue.set(value, visit)
    queue.push(visit)
  }
  if (visit.isValid) visit.dependents.push(current)
  return visit.isValid
}

function walkBySearch(check: RecursiveCheck, value: unknown, maxDepth: number): boolean {
  const root: WalkVisit = { check, value, depth: 0, isValid: true, isQueued: true, dependents: [] }
  const visits: WalkSearch['visits'] = new Map()
  const search: WalkSearch = { visits, queue: [root], next: 0, waiting: [], current: root, maxDepth }
  walkSearch = search
  while (search.next < search.queue.length || search.waiting.length > 0) {
    const visit = (search.next < search.queue.length ? search.queue[search.next++] : search.waiting.pop()) ?? root
    search.current = visit
    visit.isQueued = false
    walkLimit = visit === root ? 0 : visit.depth + 1
    if (!visit.isValid || visit.check(visit.value, visit.depth)) continue
    if (visit === root) return false
    visit.isValid = false
    for (const dependent of visit.dependents) {
      if (!dependent.isQueued) search.queue.push(dependent)
      dependent.isQueued = true
    }
  }
  return true
}
