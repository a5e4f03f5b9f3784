import type { Untrusted } from '../untrusted.js'

/** Lets a made-up value, whose type the compiler cannot know, be handed to a built-in. */
export function untyped(value: unknown): Untrusted {
  return value
}
