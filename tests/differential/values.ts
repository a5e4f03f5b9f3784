// Test values: how they are copied, written as source, and written as a literal type.

export const BUILT_INS = new Map<string, { make: () => object; source: string }>([
  ['Date', { make: () => new Date(0), source: 'new Date(0)' }],
  ['RegExp', { make: () => /a/, source: '/a/' }],
  ['TypeError', { make: () => new TypeError('a'), source: 'new TypeError("a")' }],
  ['Error', { make: () => new Error('a'), source: 'new Error("a")' }],
  ['Uint8Array', { make: () => new Uint8Array(0), source: 'new Uint8Array(0)' }],
  ['URL', { make: () => new URL('app:a'), source: 'new URL("app:a")' }],
  ['Promise', { make: () => new Promise(() => {}), source: 'new Promise<never>(() => {})' }],
])

/** Stands for a generated class, which exists only once the sources are loaded. */
const standIns = new WeakMap<object, string>()

export function instanceOfClass(name: string): object {
  const value = {}
  standIns.set(value, name)
  return value
}

export function classOf(value: object): string | undefined {
  return standIns.get(value)
}

export function isObject(value: unknown): value is object {
  return Object(value) === value
}

export function isPlain(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype && !standIns.has(value)
}

export function builtInClass(name: string): new () => object {
  return Reflect.get(globalThis, name) as new () => object
}

function builtInOf(value: object) {
  for (const [name, builtIn] of BUILT_INS) if (value instanceof builtInClass(name)) return builtIn
  return undefined
}

export type Entry = [key: string | symbol, value: unknown]

/** Own members that are not the items of a list. */
export function membersOf(value: object): Entry[] {
  const entries: Entry[] = Object.entries(value).slice(Array.isArray(value) ? value.length : 0)
  // Node keeps state under symbols of its own on some built-ins.
  if (builtInOf(value)) return entries
  return [...entries, ...Object.getOwnPropertySymbols(value).map((key): Entry => [key, Reflect.get(value, key)])]
}

/** The items of an array or a set, or the keys and values of a map in turn. */
export function itemsOf(value: object): unknown[] | undefined {
  if (value instanceof Map) return [...value].flat()
  return Array.isArray(value) || value instanceof Set ? [...value] : undefined
}

export function partsOf(value: unknown): unknown[] {
  return isObject(value) ? [...(itemsOf(value) ?? []), ...membersOf(value).map(([, member]) => member)] : []
}

export function depthOf(value: unknown): number {
  return isObject(value) ? 1 + Math.max(0, ...partsOf(value).map(depthOf)) : 0
}

/** A new object of the same kind as `like`, with these contents. */
export function rebuild(like: object, items: unknown[], members: Entry[]): object {
  const value = blank(like, items)
  const takesAnyKey = Object.getPrototypeOf(value) === Object.prototype
  for (const [key, member] of members) {
    // Indexes and a built-in's own members have their meaning already.
    if (!takesAnyKey && (key in value || (typeof key === 'string' && !Number.isNaN(Number(key))))) continue
    Object.defineProperty(value, key, { value: member, enumerable: true, writable: true, configurable: true })
  }
  return value
}

function blank(like: object, items: unknown[]): object {
  if (Array.isArray(like)) return [...items]
  if (like instanceof Set) return new Set(items)
  if (like instanceof Map) return new Map(items.flatMap((key, at) => (at % 2 ? [] : [[key, items[at + 1]] as const])))
  if (typeof like === 'function') return () => {}
  const name = classOf(like)
  return name ? instanceOfClass(name) : (builtInOf(like)?.make() ?? {})
}

/** The value with its stand-ins put on the prototypes of the real classes. */
export function realize(value: unknown, classes: Record<string, unknown>): unknown {
  if (!isObject(value)) return value
  const items = (itemsOf(value) ?? []).map((item) => realize(item, classes))
  const copy = rebuild(
    value,
    items,
    membersOf(value).map(([key, member]) => [key, realize(member, classes)]),
  )
  const real = classes[classOf(value) ?? '']
  return typeof real === 'function' ? Object.setPrototypeOf(copy, real.prototype as object) : copy
}

function primitiveSource(value: unknown): string {
  if (typeof value === 'symbol') return 'Symbol.iterator'
  if (typeof value === 'bigint') return `${value}n`
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}

export function sourceOf(value: unknown): string {
  if (!isObject(value)) return primitiveSource(value)
  const members = membersOf(value).map(([key, member]) => {
    const name = typeof key === 'symbol' ? `[${key.description}]` : /^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)
    return `${name}: ${sourceOf(member)}`
  })
  const literal = members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
  if (isPlain(value)) return literal
  return members.length > 0 ? `Object.assign(${blankSource(value)}, ${literal})` : blankSource(value)
}

function blankSource(value: object): string {
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(', ')}]`
  if (value instanceof Set || value instanceof Map) return `new ${value.constructor.name}(${sourceOf([...value])})`
  if (typeof value === 'function') return '() => {}'
  return builtInOf(value)?.source ?? `Object.create(${classOf(value)}.prototype)`
}

/** The type that has this value only, if the value is made of primitives, arrays and plain objects. */
export function literalTypeOf(value: unknown): string | undefined {
  if (typeof value === 'symbol') return 'symbol'
  if (!isObject(value)) return Number.isNaN(value) ? 'number' : primitiveSource(value)
  const members = membersOf(value)
  if (Array.isArray(value) ? members.length > 0 : !isPlain(value) || members.some(([key]) => typeof key === 'symbol'))
    return undefined
  const parts = (Array.isArray(value) ? value : members.map(([, member]) => member)).map(literalTypeOf)
  if (parts.includes(undefined)) return undefined
  if (Array.isArray(value)) return `[${parts.join(',')}]`
  return `{${members.map(([key], at) => `${JSON.stringify(key)}:${parts[at]}`).join(';')}}`
}
