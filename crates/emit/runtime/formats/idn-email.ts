import { hasEmailFormat } from './email.js'

/** RFC 6531: an address that may hold letters outside ASCII. */
export function hasIdnEmailFormat(text: string): boolean {
  return text.length <= 508 && hasEmailFormat(text.replace(/[^ -~\p{Cc}\p{Cs}]/gu, 'a'))
}
