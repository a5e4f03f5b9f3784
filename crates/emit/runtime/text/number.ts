import { strayValue } from './stray.js'

export function numberText(value: unknown): string {
  if (typeof value !== 'number') throw strayValue
  return Number.isFinite(value) ? '' + value : 'null'
}
