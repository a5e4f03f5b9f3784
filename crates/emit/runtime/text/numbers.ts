import { strayValue } from './stray.js'

/** For a list of numbers, `JSON.stringify` is the fastest. */
export function numbersText(list: unknown): string {
  if (!Array.isArray(list) || 'toJSON' in list) throw strayValue
  for (let at = 0; at < list.length; at++) if (typeof list[at] !== 'number') throw strayValue
  return JSON.stringify(list)
}
