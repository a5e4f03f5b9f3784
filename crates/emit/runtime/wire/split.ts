import { asConverted } from '../copy/converted.js'

/** The items in one text, or in each of several, without the spaces around them. */
export function splitText(value: unknown, separator: string): unknown {
  if (typeof value !== 'string' && !Array.isArray(value)) return value
  const items: unknown[] = []
  for (const part of typeof value === 'string' ? [value] : (value as unknown[])) {
    if (typeof part !== 'string') items.push(part)
    else if (part.trim() !== '')
      for (const item of part.trim().split(separator)) items.push(item.trim())
  }
  return asConverted(items)
}
