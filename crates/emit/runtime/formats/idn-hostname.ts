import { hasHostnameFormat } from './hostname.js'

/**
 * A host's name whose labels may hold any letters, digits and marks. What IDNA says of single
 * scripts, and of the direction of writing, is not checked.
 */
export function hasIdnHostnameFormat(text: string): boolean {
  if (text.length > 506) return false
  const name = text.replace(/[\u3002\uff0e\uff61]/g, '.')
  // A label does not start with a mark, and `--` as its third and fourth is kept for Punycode.
  if (/(?:^|\.)(?:\p{M}|(?!xn)[^.]{2}--)/iu.test(name)) return false
  const letter = /[\p{L}\p{Nd}\p{M}\u00b7\u0375\u05f3\u05f4\u30fb\p{Join_C}]/gu
  return hasHostnameFormat(name.replace(letter, 'a'))
}
