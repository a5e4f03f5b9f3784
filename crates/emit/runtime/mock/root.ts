import type { Untrusted } from '../untrusted.js'
import { defineKey } from './define.js'
import { making } from './state.js'

export interface MockOptions {
  /** The same seed gives the same value. */
  seed?: number | undefined
}

export function madeUp(
  make: (given: object) => unknown,
  overrides: unknown,
  options: MockOptions | undefined,
): Untrusted {
  const given = typeof overrides === 'object' && overrides !== null ? overrides : {}
  const seed = options?.seed
  // One of the user's functions may make up something else.
  const outer = { ...making }
  const attempt = (keys: object): unknown => {
    const random = seed === undefined ? Math.random : seededRandom(seed)
    Object.assign(making, { random, objects: 0, entries: 0, spread: 0, reprieves: 0 })
    const value = make(keys)
    if (Object(value) !== value) return value
    for (const key of Reflect.ownKeys(given)) defineKey(Object(value), key, Reflect.get(given, key))
    return value
  }
  try {
    return attempt(given)
  } catch (error) {
    // A test may want keys that break the rules. They then go onto a valid value.
    const isRefusal = error instanceof Error && error.name === 'MockError'
    if (isRefusal && Reflect.ownKeys(given).length > 0) return attempt({})
    throw error
  } finally {
    Object.assign(making, outer)
  }
}

/** A counter whose bits are mixed, in whole-number arithmetic that every engine does alike. */
function seededRandom(seed: number): () => number {
  const mixed = (bits: number): number => {
    const first = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35)
    return (second ^ (second >>> 16)) >>> 0
  }
  let counter = 1
  for (const digit of String(seed)) counter = mixed(counter + digit.charCodeAt(0))
  return () => mixed((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32
}
