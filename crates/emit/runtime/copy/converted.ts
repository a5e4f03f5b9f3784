import { copyTally } from './tally.js'

export function asConverted<T>(value: T): T {
  copyTally.conversions++
  return value
}
