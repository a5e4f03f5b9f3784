import { formGroups } from './form-group.js'

/** Whether a list was sent with gaps in its indexes, so that its items have moved up. */
export function skipsPositions(value: unknown): boolean {
  return Array.isArray(value) && formGroups.get(value)?.hasGaps === true
}
