import { hasOwn } from '../has-own.js'

/** `Headers` keeps its names in lower case. The result answers to each in any case. */
export function fieldsOfHeaders(fields: { [key: string]: unknown }): object {
  const spellings = new Map<string | symbol, string | symbol>()
  function find(key: string | symbol): string | symbol {
    if (typeof key !== 'string' || !hasOwn(fields, key.toLowerCase())) return key
    // From now on it is listed as the type spells it, so that it is not taken for an unknown key.
    spellings.set(key.toLowerCase(), key)
    return key.toLowerCase()
  }
  return new Proxy(fields, {
    get: (_, key) => Reflect.get(fields, find(key)),
    has: (_, key) => find(key) in fields,
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(fields, find(key)),
    ownKeys: () => Object.keys(fields).map((key) => spellings.get(key) ?? key),
  })
}
