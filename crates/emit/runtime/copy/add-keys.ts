import { setKey } from './set-key.js'

/** Gives a list or a built-in the members that its type adds, where it has none of its own. */
export function addKeys(target: object, fields: object): void {
  for (const key of Reflect.ownKeys(fields)) {
    if (!(key in target)) setKey(target, key, Reflect.get(fields, key))
  }
}
