// What a workload is, and helpers for making its inputs.

/**
 * - `allow`, `refuse`: a verdict, with unknown keys allowed or refused. The answer is 1 for valid data.
 * - `drop`: a copy of valid data without its unknown keys. The answer is 1 if there is a copy.
 * - `explain`: the list of all issues. The answer is its length.
 * - `stringify`: the JSON text of valid data, flattened as a socket would have it. The answer is 1.
 */
export type Job = 'allow' | 'refuse' | 'drop' | 'explain' | 'stringify'

export interface Inputs {
  timed: unknown[]
  /** The right answer for each timed input. */
  answer: number
  /** Inputs whose answer is 0: near misses, or valid data where the job is to explain. They are not timed. */
  others: unknown[]
  /** For the job `explain`, where tools differ in how many issues they find: any number of them answers 1. */
  anyIssues?: true
  /** What the job `drop` must make of each timed input, or the text of `stringify` must parse to. */
  copies?: unknown[]
}

export interface Workload {
  id: string
  title: string
  job: Job
  /** A module that exports the type `Subject`. */
  types: () => string
  inputs: () => Inputs
  /** Its checks are so large that the JIT takes seconds to bring them to full speed. */
  isLarge?: true
  /** The only peers that can do it, by id. */
  peers?: string[]
}

export function times<Item>(count: number, create: (n: number) => Item): Item[] {
  return Array.from({ length: count }, (_, n) => create(n))
}

/** Picks from lists in an order that is the same in every run, but too irregular for a branch predictor to learn at once. */
export function picker(): <Item>(items: readonly Item[]) => Item {
  let state = 1
  return <Item>(items: readonly Item[]) => {
    state = (state * 48_271) % 2_147_483_647
    return items[state % items.length] as Item
  }
}

/** A copy with another value at a path such as `lines.0.sku`. Since inputs travel as JSON, `undefined` removes the key. */
export function edited(value: unknown, path: string, replacement: unknown): unknown {
  const copy = structuredClone(value)
  const keys = path.split('.')
  const last = keys.pop() ?? ''
  const parent = keys.reduce((inner, key) => (inner as Record<string, unknown>)[key], copy)
  Object.assign(parent as object, { [last]: replacement })
  return copy
}
