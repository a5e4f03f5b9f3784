import { countKeys } from './count-keys.js'
import { copyTally } from './tally.js'

export function orDefault(value: unknown, fallback: unknown): unknown {
  if (value !== undefined) return value
  copyTally.filledKeys += typeof fallback === 'object' ? 1 + countKeys(fallback) : 1
  return fallback
}
