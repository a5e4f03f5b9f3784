// Spares TypeScript 7 most of its round trips: each lookup is made once, and many travel together.
import type { Api, Lookups } from './api.js'

const METHODS = {
  symbolAt: 'getSymbolAtLocation',
  shorthandValueOf: 'getShorthandAssignmentValueSymbol',
  aliasedBy: 'getAliasedSymbol',
  typeAt: 'getTypeAtLocation',
  typeOf: 'getTypeOfSymbol',
  declaredTypeOf: 'getDeclaredTypeOfSymbol',
  propertiesOf: 'getPropertiesOfType',
  indexesOf: 'getIndexInfosOfType',
  argumentsOf: 'getTypeArguments',
  partsOf: 'getTypes',
} as const satisfies Record<keyof Lookups, string>

/** The methods that also take a list. */
const TAKE_LISTS: ReadonlySet<keyof Lookups> = new Set(['symbolAt', 'typeAt', 'typeOf'])

/** From 7.1, `gen` gives the same call in a form that can join a batch. */
type RemoteMethod = ((subject?: unknown) => unknown) & { gen?: (subject?: unknown) => unknown }
export type RemoteMethods = Record<(typeof METHODS)[keyof Lookups], RemoteMethod>

export interface Batcher {
  batch?(...calls: unknown[]): unknown[]
}

/** Keeps a batch below the number of arguments that a call may have. */
const BATCH_SIZE = 5000

export function remoteLookups(server: Batcher, checker: RemoteMethods): Lookups & Pick<Api, 'prefetch'> {
  const names = Object.keys(METHODS) as (keyof Lookups)[]
  const known = new Map(names.map((name) => [name, new Map<unknown, unknown>()]))

  const fetchAll = (name: keyof Lookups, subjects: unknown[]): unknown[] => {
    const method = METHODS[name]
    if (TAKE_LISTS.has(name)) return checker[method](subjects) as unknown[]
    // `getTypes` belongs to the type.
    const ownerOf = (subject: unknown): RemoteMethods => (name === 'partsOf' ? (subject as RemoteMethods) : checker)
    return server.batch && subjects.length > 1
      ? server.batch(...subjects.map((it) => ownerOf(it)[method].gen?.(it)))
      : subjects.map((it) => ownerOf(it)[method](it))
  }
  const prefetch = (name: keyof Lookups, subjects: readonly unknown[]): void => {
    const results = known.get(name)
    const open = [...new Set(subjects)].filter((it) => !results?.has(it))
    for (let start = 0; start < open.length; start += BATCH_SIZE) {
      const part = open.slice(start, start + BATCH_SIZE)
      fetchAll(name, part).forEach((result, at) => results?.set(part[at], result))
    }
  }
  const lookUp =
    (name: keyof Lookups) =>
    (subject: unknown): unknown => {
      if (!known.get(name)?.has(subject)) prefetch(name, [subject])
      return known.get(name)?.get(subject)
    }
  return { ...(Object.fromEntries(names.map((name) => [name, lookUp(name)])) as unknown as Lookups), prefetch }
}
