import { hasDateFormat } from './date.js'
import { hasTimeFormat } from './time.js'

/** RFC 3339 `date-time`. */
export function hasDateTimeFormat(text: string): boolean {
  const separator = text.charAt(10)
  if (separator !== 'T' && separator !== 't') return false
  return hasDateFormat(text.slice(0, 10)) && hasTimeFormat(text.slice(11))
}
