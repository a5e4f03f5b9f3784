import { booleanFromText } from './boolean.js'
import { numberFromText } from './number.js'

/** The one of a discriminant's choices that text stands for, or else the value itself. */
export function choiceFromText(value: unknown, choices: unknown[]): unknown {
  if (choices.includes(value)) return value
  if (value === '' || value === null) return choices.includes(undefined) ? undefined : value
  const readings: unknown[] = [numberFromText(value), booleanFromText(value)]
  const at = choices.findIndex((it) => {
    if (typeof it === 'bigint' || it === null)
      return typeof value !== 'object' && String(it) === String(value)
    return it !== undefined && readings.includes(it)
  })
  return at < 0 ? value : choices[at]
}
