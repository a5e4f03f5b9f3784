import { strayValue } from './stray.js'

/** The text that `write` joins, or `undefined` where `JSON.stringify` is to do it. */
export function joinedText(
  write: (value: unknown, depth: number) => string,
  value: unknown,
): string | undefined {
  // V8 gained this method just after a `JSON.stringify` that is faster than joining strings.
  if ('fromBase64' in Uint8Array) return undefined
  try {
    return write(value, 0)
  } catch (error) {
    if (error === strayValue || error instanceof RangeError) return undefined
    throw error
  }
}
