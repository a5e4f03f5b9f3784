import { Refusal } from './refusal.js'

/** Adds what is wrong some steps further down to what has been found so far. */
export function refuseAt(
  found: Refusal = new Refusal([]),
  steps: (string | number)[],
  inner: Refusal,
): Refusal {
  found.parts.push([steps, inner])
  found.count += inner.count
  return found
}
