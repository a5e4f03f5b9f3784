import { strayValue } from './stray.js'

/** Each choice brings the text around it along, which saves joining them. */
export function booleanText(value: unknown, ifTrue: string, ifFalse: string): string {
  if (value === true) return ifTrue
  if (value === false) return ifFalse
  throw strayValue
}
