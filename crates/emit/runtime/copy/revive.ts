import type { Untrusted } from '../untrusted.js'
import { setKey } from './set-key.js'
import { copyTally } from './tally.js'

/** An instance with these fields. If `source` is one already, it also keeps its `hidden` fields. */
export function revive(
  { prototype }: { prototype: object },
  fields: object,
  source: object,
  hidden: string[] = [],
): Untrusted {
  const instance: object = Object.create(prototype)
  if (!Object.prototype.isPrototypeOf.call(prototype, source)) copyTally.conversions++
  else for (const key of hidden) if (key in source) setKey(instance, key, Reflect.get(source, key))
  for (const key of Reflect.ownKeys(fields)) setKey(instance, key, Reflect.get(fields, key))
  return instance
}
