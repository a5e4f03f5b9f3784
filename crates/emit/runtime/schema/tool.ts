import type { JsonObjectKeywords } from './object-keywords.js'
import { type StandardSchemaOf, standardSchemaWith } from './standard.js'

/** Vendors ask for one draft or another, and all get the subset that their strict modes share. */
export function toolSchemaOf(
  read: (value: unknown) => unknown,
  describe: () => JsonObjectKeywords,
): StandardSchemaOf<never, never, JsonObjectKeywords> {
  return standardSchemaWith(read, { input: describe, output: describe })
}
