import { strayValue } from './stray.js'

export function bigintDigits(value: unknown): string {
  if (typeof value !== 'bigint') throw strayValue
  return String(value)
}
