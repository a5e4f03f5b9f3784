import { runBefore } from './before.js'
import { copyTrail } from './deep.js'

/** In recursive data a value must stay the same one, or going through it again would not show. */
export function runBeforeOnce(
  hook: (raw: never) => unknown,
  value: unknown,
  spared?: null,
): unknown {
  const prepared = (copyTrail.prepared ??= new Map<unknown, Map<unknown, unknown>>())
  const byValue = prepared.get(hook) ?? new Map<unknown, unknown>()
  prepared.set(hook, byValue)
  if (value === undefined || value === spared) return value
  if (!byValue.has(value)) byValue.set(value, runBefore(hook, value))
  return byValue.get(value)
}
