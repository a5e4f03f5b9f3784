import { Refusal } from './refusal.js'

/** Adds what is wrong some steps further down to what has been found so far. */
export function refuseAt(
  found: Refusal | undefined,
  steps: (string | number)[],
  inner: Refusal,
): Refusal {
  const refusal = found ?? new Refusal([])
  refusal.parts.push([steps, inner])
  refusal.count += inner.count
  return refusal
}
