import { randomBetween } from './random.js'
import { making } from './state.js'

/** The first value that is accepted, alone in a list; or an empty list. */
export function firstAccepted<Value>(
  make: (attempt: number) => Value,
  accepts: (value: Value) => boolean,
  tries: number,
): Value[] {
  const { objects, entries, spread, reprieves } = making
  // A rule may refuse the smallest values. If each retry could grow, recursion might never end.
  const mayGrow = (objects > 50 || entries > 3) && reprieves < 2
  try {
    for (let attempt = 0; attempt < tries; attempt++) {
      const wider = Math.max(spread, randomBetween(0, Math.min(attempt, 20)))
      Object.assign(making, { objects, entries, spread: wider })
      if (mayGrow && attempt > 2) {
        Object.assign(making, { objects: 50, entries: 3, reprieves: reprieves + 1 })
      }
      const value = make(attempt)
      if (accepts(value)) return [value]
    }
    return []
  } finally {
    making.objects = Math.max(making.objects, objects)
    making.entries = Math.max(making.entries, entries)
    Object.assign(making, { spread, reprieves })
  }
}
