import { defineKey } from './define.js'
import { madeEnough } from './enough.js'
import { randomOf } from './pick.js'
import { shuffledItems } from './shuffled.js'
import { making } from './state.js'

/** What makes each key's value. That of an optional key stands in a list. */
export type MadeFields = { [key: PropertyKey]: (() => unknown) | (() => unknown)[] }

/** `chosen` says of the optional keys whether they are there. By default it is left to chance. */
export function madeObject(
  fields: MadeFields,
  given: object = {},
  chosen?: Map<PropertyKey, boolean>,
): object {
  const keys = Reflect.ownKeys(fields)
  const values = new Map(Reflect.ownKeys(given).map((key) => [key, Reflect.get(given, key)]))
  making.objects++
  // In the order of the type, the first keys would use up all the room.
  for (const key of shuffledItems(keys)) {
    const field = fields[key]
    if (field === undefined || values.has(key)) continue
    if (typeof field === 'function') values.set(key, field())
    else if (chosen?.get(key) ?? (!madeEnough() && randomOf([true, false]))) {
      values.set(key, field[0]?.())
    }
  }
  const made = {}
  for (const key of [...keys, ...values.keys()]) {
    if (values.has(key)) defineKey(made, key, values.get(key))
  }
  return made
}
