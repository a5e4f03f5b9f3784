import { defineKey } from './define.js'

/** Gives a value some keys, and the prototype of a class without running its constructor. */
export function madeExtended(
  base: unknown,
  keys: unknown,
  fits: (value: unknown) => boolean,
  Class?: { prototype: object },
): unknown {
  const made: object = Object(base)
  if (Class !== undefined) Object.setPrototypeOf(made, Class.prototype)
  const all = Reflect.ownKeys(Object(keys))
  const inherited = all.filter((key) => key in made)
  const define = (key: PropertyKey): void => defineKey(made, key, Object(keys)[key])
  const holds = (test: () => boolean): boolean => {
    try {
      return test()
    } catch {
      return false
    }
  }
  all.filter((key) => !inherited.includes(key) || key in Object.prototype).forEach((key) => {
    if (!inherited.includes(key) || typeof Object(keys)[key] !== 'function') define(key)
  })
  // A getter may need what only the constructor sets. It is then hidden, but methods stay.
  if (holds(() => fits(made))) return made
  const isMethod = (key: PropertyKey): boolean => typeof Reflect.get(made, key) === 'function'
  inherited.filter((key) => !holds(() => isMethod(key))).forEach(define)
  return made
}
