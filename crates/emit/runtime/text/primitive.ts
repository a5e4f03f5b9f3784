import { booleanText } from './boolean.js'
import { numberText } from './number.js'
import { escapedText } from './string.js'

export function primitiveText(value: unknown): string {
  if (typeof value === 'string') return '"' + escapedText(value) + '"'
  if (value === null) return 'null'
  return typeof value === 'number' ? numberText(value) : booleanText(value, 'true', 'false')
}
