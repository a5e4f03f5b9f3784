// Stands in for TypeScript's standard library (es2023 and dom), and is parsed on every run, so it is kept dense.
// A `runtime` tag says how a value is checked; an interface without one is checked by its members.
// Overloads keep the compiler's order, because `infer` reads the last one.

type Partial<T> = { [K in keyof T]?: T[K] }
type Required<T> = { [K in keyof T]-?: T[K] }
type Readonly<T> = { readonly [K in keyof T]: T[K] }
type Pick<T, Keys extends keyof T> = { [K in Keys]: T[K] }
type Record<Keys extends keyof any, T> = { [K in Keys]: T }
type Exclude<T, U> = T extends U ? never : T
type Extract<T, U> = T extends U ? T : never
type Omit<T, Keys extends keyof any> = Pick<T, Exclude<keyof T, Keys>>
type NonNullable<T> = T & {}
type Parameters<F extends (...args: any) => any> = F extends (...args: infer A) => any ? A : never
type ReturnType<F extends (...args: any) => any> = F extends (...args: any) => infer R ? R : any
type ConstructorParameters<C extends abstract new (...args: any) => any> =
  C extends abstract new (...args: infer A) => any ? A : never
type InstanceType<C extends abstract new (...args: any) => any> =
  C extends abstract new (...args: any) => infer R ? R : any
type ThisParameterType<F> = F extends (this: infer This, ...args: never) => any ? This : unknown
type OmitThisParameter<F> =
  unknown extends ThisParameterType<F> ? F : F extends (...args: infer A) => infer R ? (...args: A) => R : F
type Awaited<T> = T extends null | undefined ? T
  : T extends object & { then(onValue: infer F, ...rest: infer _): any }
    ? F extends (value: infer V, ...rest: infer _) => any ? Awaited<V> : never
    : T
type FlatArray<A, Depth extends number> = {
  done: A
  recur: A extends ReadonlyArray<infer Item>
    ? FlatArray<Item, [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20][Depth]>
    : A
}[Depth extends -1 ? 'done' : 'recur']
type Uppercase<S extends string> = intrinsic
type Lowercase<S extends string> = intrinsic
type Capitalize<S extends string> = intrinsic
type Uncapitalize<S extends string> = intrinsic
type NoInfer<T> = intrinsic
type PropertyKey = string | number | symbol
type WeakKey = object | symbol
type ArrayBufferLike = ArrayBuffer | SharedArrayBuffer
interface ThisType<T> {}

declare const NaN: number
declare const Infinity: number
declare var Symbol: SymbolConstructor
interface SymbolConstructor {
  (description?: string | number): symbol; readonly prototype: Symbol; for(key: string): symbol
  keyFor(key: symbol): string | undefined
  readonly asyncIterator: unique symbol; readonly hasInstance: unique symbol; readonly isConcatSpreadable: unique symbol
  readonly iterator: unique symbol; readonly match: unique symbol; readonly matchAll: unique symbol
  readonly replace: unique symbol; readonly search: unique symbol; readonly species: unique symbol
  readonly split: unique symbol; readonly toPrimitive: unique symbol; readonly toStringTag: unique symbol
  readonly unscopables: unique symbol
}

/** @runtime present */
interface Object {
  constructor: Function; toString(): string; toLocaleString(): string; valueOf(): Object
  hasOwnProperty(key: PropertyKey): boolean; isPrototypeOf(value: Object): boolean
  propertyIsEnumerable(key: PropertyKey): boolean
}
/** @runtime function */
interface Function {
  readonly name: string; readonly length: number; prototype: any; arguments: any; caller: Function
  apply(this: Function, self: any, args?: any): any
  call(this: Function, self: any, ...args: any[]): any
  bind(this: Function, self: any, ...args: any[]): any
  toString(): string
  [Symbol.hasInstance](value: any): boolean
}
/** @runtime function */
interface CallableFunction extends Function {
  apply<T, R>(this: (this: T) => R, self: T): R
  apply<T, A extends any[], R>(this: (this: T, ...args: A) => R, self: T, args: A): R
  call<T, A extends any[], R>(this: (this: T, ...args: A) => R, self: T, ...args: A): R
  bind<T>(this: T, self: ThisParameterType<T>): OmitThisParameter<T>
  bind<T, A extends any[], B extends any[], R>(this: (this: T, ...a: [...A, ...B]) => R, self: T, ...a: A): (...b: B) => R
}
/** @runtime function */
interface NewableFunction extends Function {
  apply<T>(this: new () => T, self: T): void
  apply<T, A extends any[]>(this: new (...args: A) => T, self: T, args: A): void
  call<T, A extends any[]>(this: new (...args: A) => T, self: T, ...args: A): void
  bind<T>(this: T, self: any): T
  bind<A extends any[], B extends any[], R>(this: new (...a: [...A, ...B]) => R, self: any, ...a: A): new (...b: B) => R
}
interface IArguments { [index: number]: any; length: number; callee: Function; [Symbol.iterator](): ArrayIterator<any> }

/** @runtime boxed string */
interface String {
  readonly length: number; readonly [index: number]: string; [Symbol.iterator](): StringIterator<string>
  toString(): string; valueOf(): string; toLowerCase(): string; toUpperCase(): string; trim(): string
  trimStart(): string; trimEnd(): string; trimLeft(): string; trimRight(): string; big(): string; blink(): string
  bold(): string; fixed(): string; italics(): string; small(): string; strike(): string; sub(): string; sup(): string
  anchor(name: string): string; link(url: string): string; fontcolor(color: string): string
  fontsize(size: number): string; fontsize(size: string): string; at(index: number): string | undefined
  charAt(index: number): string; charCodeAt(index: number): number; codePointAt(index: number): number | undefined
  concat(...texts: string[]): string; repeat(count: number): string; normalize(form?: string): string
  indexOf(text: string, from?: number): number; lastIndexOf(text: string, from?: number): number
  includes(text: string, from?: number): boolean; startsWith(text: string, from?: number): boolean
  endsWith(text: string, end?: number): boolean; slice(start?: number, end?: number): string
  substring(start: number, end?: number): string; substr(start: number, length?: number): string
  padStart(length: number, fill?: string): string; padEnd(length: number, fill?: string): string
  toLocaleLowerCase(locales?: __prelude.Locales): string; toLocaleUpperCase(locales?: __prelude.Locales): string
  localeCompare(other: string, locales?: __prelude.Locales, options?: object): number
  match(pattern: string | RegExp): RegExpMatchArray | null
  match(pattern: { [Symbol.match](text: string): RegExpMatchArray | null }): RegExpMatchArray | null
  matchAll(pattern: RegExp): RegExpStringIterator<RegExpExecArray>
  replace(pattern: string | RegExp, by: string): string
  replace(pattern: string | RegExp, by: __prelude.Replacer): string
  replace(pattern: { [Symbol.replace](text: string, by: __prelude.Replacer): string }, by: __prelude.Replacer): string
  replaceAll(pattern: string | RegExp, by: string): string
  replaceAll(pattern: string | RegExp, by: __prelude.Replacer): string
  search(pattern: string | RegExp): number
  search(pattern: { [Symbol.search](text: string): number }): number
  split(separator: string | RegExp, limit?: number): string[]
  split(separator: { [Symbol.split](text: string, limit?: number): string[] }, limit?: number): string[]
}
/** @runtime boxed number */
interface Number {
  valueOf(): number; toString(radix?: number): string
  toFixed(digits?: number): string; toExponential(digits?: number): string; toPrecision(digits?: number): string
  toLocaleString(locales?: __prelude.Locales, options?: object): string
}
/** @runtime boxed boolean */
interface Boolean { valueOf(): boolean }
/** @runtime boxed bigint */
interface BigInt {
  valueOf(): bigint; toString(radix?: number): string; readonly [Symbol.toStringTag]: 'BigInt'
  toLocaleString(locales?: __prelude.Locales, options?: object): string
}
/** @runtime boxed symbol */
interface Symbol {
  valueOf(): symbol; toString(): string; readonly description: string | undefined
  [Symbol.toPrimitive](hint: string): symbol; readonly [Symbol.toStringTag]: string
}

/** @runtime array */
interface Array<T> {
  length: number; [index: number]: T
  // First, as in the library: `infer` visits a pair of types once, so it matters where it first meets `T`.
  pop(): T | undefined; push(...items: T[]): number; shift(): T | undefined; unshift(...items: T[]): number
  [Symbol.iterator](): ArrayIterator<T>; readonly [Symbol.unscopables]: { [K in keyof any[]]?: boolean }
  entries(): ArrayIterator<[number, T]>; keys(): ArrayIterator<number>; values(): ArrayIterator<T>
  toString(): string; toLocaleString(): string; toLocaleString(locales: string | string[], options?: object): string
  at(index: number): T | undefined; join(separator?: string): string; slice(start?: number, end?: number): T[]
  concat(...items: ConcatArray<T>[]): T[]; concat(...items: (T | ConcatArray<T>)[]): T[]
  indexOf(item: T, from?: number): number; lastIndexOf(item: T, from?: number): number
  includes(item: T, from?: number): boolean
  every<S extends T>(test: (item: T, i: number, all: T[]) => item is S, self?: any): this is S[]
  every(test: (item: T, i: number, all: T[]) => unknown, self?: any): boolean
  some(test: (item: T, i: number, all: T[]) => unknown, self?: any): boolean
  forEach(visit: (item: T, i: number, all: T[]) => void, self?: any): void
  map<U>(visit: (item: T, i: number, all: T[]) => U, self?: any): U[]
  filter<S extends T>(test: (item: T, i: number, all: T[]) => item is S, self?: any): S[]
  filter(test: (item: T, i: number, all: T[]) => unknown, self?: any): T[]
  find<S extends T>(test: (item: T, i: number, all: T[]) => item is S, self?: any): S | undefined
  find(test: (item: T, i: number, all: T[]) => unknown, self?: any): T | undefined
  findLast<S extends T>(test: (item: T, i: number, all: T[]) => item is S, self?: any): S | undefined
  findLast(test: (item: T, i: number, all: T[]) => unknown, self?: any): T | undefined
  findIndex(test: (item: T, i: number, all: T[]) => unknown, self?: any): number
  findLastIndex(test: (item: T, i: number, all: T[]) => unknown, self?: any): number
  reduce(step: (sum: T, item: T, i: number, all: T[]) => T): T
  reduce(step: (sum: T, item: T, i: number, all: T[]) => T, first: T): T
  reduce<U>(step: (sum: U, item: T, i: number, all: T[]) => U, first: U): U
  reduceRight(step: (sum: T, item: T, i: number, all: T[]) => T): T
  reduceRight(step: (sum: T, item: T, i: number, all: T[]) => T, first: T): T
  reduceRight<U>(step: (sum: U, item: T, i: number, all: T[]) => U, first: U): U
  flat<A, D extends number = 1>(this: A, depth?: D): FlatArray<A, D>[]
  flatMap<U, S = undefined>(visit: (this: S, item: T, i: number, all: T[]) => U | readonly U[], self?: S): U[]
  toReversed(): T[]; toSorted(compare?: (a: T, b: T) => number): T[]; with(index: number, item: T): T[]
  toSpliced(start: number, count: number, ...items: T[]): T[]; toSpliced(start: number, count?: number): T[]
  splice(start: number, count?: number): T[]; splice(start: number, count: number, ...items: T[]): T[]
  reverse(): T[]; sort(compare?: (a: T, b: T) => number): this
  fill(item: T, start?: number, end?: number): this; copyWithin(to: number, start: number, end?: number): this
}
/** @runtime array readonly */
interface ReadonlyArray<T> {
  readonly length: number; readonly [index: number]: T
  // First, as in the library: `infer` visits a pair of types once, so it matters where it first meets `T`.
  concat(...items: ConcatArray<T>[]): T[]; concat(...items: (T | ConcatArray<T>)[]): T[]
  [Symbol.iterator](): ArrayIterator<T>; readonly [Symbol.unscopables]: { [K in keyof readonly any[]]?: boolean }
  entries(): ArrayIterator<[number, T]>; keys(): ArrayIterator<number>; values(): ArrayIterator<T>
  toString(): string; toLocaleString(): string; toLocaleString(locales: string | string[], options?: object): string
  at(index: number): T | undefined; join(separator?: string): string; slice(start?: number, end?: number): T[]
  indexOf(item: T, from?: number): number; lastIndexOf(item: T, from?: number): number
  includes(item: T, from?: number): boolean
  every<S extends T>(test: (item: T, i: number, all: readonly T[]) => item is S, self?: any): this is readonly S[]
  every(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): boolean
  some(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): boolean
  forEach(visit: (item: T, i: number, all: readonly T[]) => void, self?: any): void
  map<U>(visit: (item: T, i: number, all: readonly T[]) => U, self?: any): U[]
  filter<S extends T>(test: (item: T, i: number, all: readonly T[]) => item is S, self?: any): S[]
  filter(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): T[]
  find<S extends T>(test: (item: T, i: number, all: readonly T[]) => item is S, self?: any): S | undefined
  find(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): T | undefined
  findLast<S extends T>(test: (item: T, i: number, all: readonly T[]) => item is S, self?: any): S | undefined
  findLast(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): T | undefined
  findIndex(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): number
  findLastIndex(test: (item: T, i: number, all: readonly T[]) => unknown, self?: any): number
  reduce(step: (sum: T, item: T, i: number, all: readonly T[]) => T): T
  reduce(step: (sum: T, item: T, i: number, all: readonly T[]) => T, first: T): T
  reduce<U>(step: (sum: U, item: T, i: number, all: readonly T[]) => U, first: U): U
  reduceRight(step: (sum: T, item: T, i: number, all: readonly T[]) => T): T
  reduceRight(step: (sum: T, item: T, i: number, all: readonly T[]) => T, first: T): T
  reduceRight<U>(step: (sum: U, item: T, i: number, all: readonly T[]) => U, first: U): U
  flat<A, D extends number = 1>(this: A, depth?: D): FlatArray<A, D>[]
  flatMap<U, S = undefined>(visit: (this: S, item: T, i: number, all: T[]) => U | readonly U[], self?: S): U[]
  toReversed(): T[]; toSorted(compare?: (a: T, b: T) => number): T[]; with(index: number, item: T): T[]
  toSpliced(start: number, count: number, ...items: T[]): T[]; toSpliced(start: number, count?: number): T[]
}
interface ArrayLike<T> { readonly length: number; readonly [index: number]: T }
interface ConcatArray<T> {
  readonly length: number; readonly [index: number]: T
  join(separator?: string): string; slice(start?: number, end?: number): T[]
}
interface TemplateStringsArray extends ReadonlyArray<string> { readonly raw: readonly string[] }

/** @runtime date */
interface Date {
  toString(): string; toDateString(): string; toTimeString(): string; toUTCString(): string; toISOString(): string
  toJSON(key?: any): string; valueOf(): number; getTime(): number; getTimezoneOffset(): number
  getFullYear(): number; getUTCFullYear(): number; getMonth(): number; getUTCMonth(): number; getDate(): number
  getUTCDate(): number; getHours(): number; getUTCHours(): number; getMinutes(): number; getUTCMinutes(): number
  getSeconds(): number; getUTCSeconds(): number; getMilliseconds(): number; getUTCMilliseconds(): number
  getDay(): number; getUTCDay(): number
  setTime(time: number): number; setFullYear(year: number, month?: number, day?: number): number
  setUTCFullYear(year: number, month?: number, day?: number): number; setMonth(month: number, day?: number): number
  setUTCMonth(month: number, day?: number): number; setDate(day: number): number; setUTCDate(day: number): number
  setHours(hours: number, minutes?: number, seconds?: number, ms?: number): number
  setUTCHours(hours: number, minutes?: number, seconds?: number, ms?: number): number
  setMinutes(minutes: number, seconds?: number, ms?: number): number
  setUTCMinutes(minutes: number, seconds?: number, ms?: number): number
  setSeconds(seconds: number, ms?: number): number; setUTCSeconds(seconds: number, ms?: number): number
  setMilliseconds(ms: number): number; setUTCMilliseconds(ms: number): number
  toLocaleString(locales?: __prelude.Locales, options?: object): string
  toLocaleDateString(locales?: __prelude.Locales, options?: object): string
  toLocaleTimeString(locales?: __prelude.Locales, options?: object): string
  [Symbol.toPrimitive](hint: 'default' | 'string'): string; [Symbol.toPrimitive](hint: 'number'): number
  [Symbol.toPrimitive](hint: string): string | number
}
/** @runtime instance RegExp */
interface RegExp {
  readonly source: string; readonly flags: string; lastIndex: number
  readonly global: boolean; readonly ignoreCase: boolean; readonly multiline: boolean; readonly sticky: boolean
  readonly unicode: boolean; readonly dotAll: boolean; readonly hasIndices: boolean
  exec(text: string): RegExpExecArray | null; test(text: string): boolean; compile(source: string, flags?: string): this
  [Symbol.match](text: string): RegExpMatchArray | null
  [Symbol.matchAll](text: string): RegExpStringIterator<RegExpMatchArray>
  [Symbol.replace](text: string, by: string): string; [Symbol.replace](text: string, by: __prelude.Replacer): string
  [Symbol.search](text: string): number; [Symbol.split](text: string, limit?: number): string[]
}
interface RegExpMatchArray extends Array<string> {
  0: string; index?: number; input?: string; groups?: { [key: string]: string }; indices?: RegExpIndicesArray
}
interface RegExpExecArray extends Array<string> {
  0: string; index: number; input: string; groups?: { [key: string]: string }; indices?: RegExpIndicesArray
}
interface RegExpIndicesArray extends Array<[number, number]> { groups?: { [key: string]: [number, number] } }

/** @runtime instance Error */
interface Error { name: string; message: string; stack?: string; cause?: unknown }
/** @runtime instance AggregateError */
interface AggregateError extends Error { errors: any[] }
/** @runtime instance EvalError */
interface EvalError extends Error {}
/** @runtime instance RangeError */
interface RangeError extends Error {}
/** @runtime instance ReferenceError */
interface ReferenceError extends Error {}
/** @runtime instance SyntaxError */
interface SyntaxError extends Error {}
/** @runtime instance TypeError */
interface TypeError extends Error {}
/** @runtime instance URIError */
interface URIError extends Error {}

/** @runtime map */
interface Map<K, V> {
  readonly size: number; get(key: K): V | undefined; has(key: K): boolean
  forEach(visit: (value: V, key: K, all: Map<K, V>) => void, self?: any): void
  [Symbol.iterator](): MapIterator<[K, V]>
  entries(): MapIterator<[K, V]>; keys(): MapIterator<K>; values(): MapIterator<V>
  set(key: K, value: V): this; delete(key: K): boolean; clear(): void; readonly [Symbol.toStringTag]: string
}
/** @runtime map */
interface ReadonlyMap<K, V> {
  readonly size: number; get(key: K): V | undefined; has(key: K): boolean
  forEach(visit: (value: V, key: K, all: ReadonlyMap<K, V>) => void, self?: any): void
  [Symbol.iterator](): MapIterator<[K, V]>
  entries(): MapIterator<[K, V]>; keys(): MapIterator<K>; values(): MapIterator<V>
}
/** @runtime set */
interface Set<T> {
  readonly size: number; has(item: T): boolean
  forEach(visit: (item: T, again: T, all: Set<T>) => void, self?: any): void
  [Symbol.iterator](): SetIterator<T>; entries(): SetIterator<[T, T]>; keys(): SetIterator<T>; values(): SetIterator<T>
  add(item: T): this; delete(item: T): boolean; clear(): void; readonly [Symbol.toStringTag]: string
}
/** @runtime set */
interface ReadonlySet<T> {
  readonly size: number; has(item: T): boolean
  forEach(visit: (item: T, again: T, all: ReadonlySet<T>) => void, self?: any): void
  [Symbol.iterator](): SetIterator<T>; entries(): SetIterator<[T, T]>; keys(): SetIterator<T>; values(): SetIterator<T>
}
/** @runtime instance WeakMap */
interface WeakMap<K extends WeakKey, V> {
  get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): this; delete(key: K): boolean
  readonly [Symbol.toStringTag]: string
}
/** @runtime instance WeakSet */
interface WeakSet<T extends WeakKey> {
  has(item: T): boolean; add(item: T): this; delete(item: T): boolean; readonly [Symbol.toStringTag]: string
}
/** @runtime instance WeakRef */
interface WeakRef<T extends WeakKey> { deref(): T | undefined; readonly [Symbol.toStringTag]: 'WeakRef' }

interface PromiseLike<T> {
  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | undefined | null,
    onError?: ((reason: any) => B | PromiseLike<B>) | undefined | null,
  ): PromiseLike<A | B>
}
/** @runtime instance Promise */
interface Promise<T> {
  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | undefined | null,
    onError?: ((reason: any) => B | PromiseLike<B>) | undefined | null,
  ): Promise<A | B>
  catch<B = never>(onError?: ((reason: any) => B | PromiseLike<B>) | undefined | null): Promise<T | B>
  finally(onEnd?: (() => void) | undefined | null): Promise<T>
  readonly [Symbol.toStringTag]: string
}

type BuiltinIteratorReturn = undefined
type IteratorResult<T, R = any> = IteratorYieldResult<T> | IteratorReturnResult<R>
interface IteratorYieldResult<T> { done?: false; value: T }
interface IteratorReturnResult<R> { done: true; value: R }
interface Iterator<T, R = any, N = any> {
  next(...[value]: [] | [N]): IteratorResult<T, R>
  return?(value?: R): IteratorResult<T, R>
  throw?(error?: any): IteratorResult<T, R>
}
interface Iterable<T, R = any, N = any> { [Symbol.iterator](): Iterator<T, R, N> }
interface IterableIterator<T, R = any, N = any> extends Iterator<T, R, N> {
  [Symbol.iterator](): IterableIterator<T, R, N>
}
interface IteratorObject<T, R = unknown, N = unknown> extends Iterator<T, R, N> {
  [Symbol.iterator](): IteratorObject<T, R, N>
}
interface Generator<T = unknown, R = any, N = any> extends IteratorObject<T, R, N> {
  return(value: R): IteratorResult<T, R>
  throw(error: any): IteratorResult<T, R>
  [Symbol.iterator](): Generator<T, R, N>
}
interface AsyncIterator<T, R = any, N = any> {
  next(...[value]: [] | [N]): Promise<IteratorResult<T, R>>
  return?(value?: R | PromiseLike<R>): Promise<IteratorResult<T, R>>
  throw?(error?: any): Promise<IteratorResult<T, R>>
}
interface AsyncIterable<T, R = any, N = any> { [Symbol.asyncIterator](): AsyncIterator<T, R, N> }
interface AsyncIterableIterator<T, R = any, N = any> extends AsyncIterator<T, R, N> {
  [Symbol.asyncIterator](): AsyncIterableIterator<T, R, N>
}
interface AsyncIteratorObject<T, R = unknown, N = unknown> extends AsyncIterator<T, R, N> {
  [Symbol.asyncIterator](): AsyncIteratorObject<T, R, N>
}
interface AsyncGenerator<T = unknown, R = any, N = any> extends AsyncIteratorObject<T, R, N> {
  return(value: R | PromiseLike<R>): Promise<IteratorResult<T, R>>
  throw(error: any): Promise<IteratorResult<T, R>>
  [Symbol.asyncIterator](): AsyncGenerator<T, R, N>
}
interface ArrayIterator<T> extends IteratorObject<T, undefined> { [Symbol.iterator](): ArrayIterator<T> }
interface MapIterator<T> extends IteratorObject<T, undefined> { [Symbol.iterator](): MapIterator<T> }
interface SetIterator<T> extends IteratorObject<T, undefined> { [Symbol.iterator](): SetIterator<T> }
interface StringIterator<T> extends IteratorObject<T, undefined> { [Symbol.iterator](): StringIterator<T> }
interface RegExpStringIterator<T> extends IteratorObject<T, undefined> { [Symbol.iterator](): RegExpStringIterator<T> }

/** @runtime instance ArrayBuffer */
interface ArrayBuffer {
  readonly byteLength: number; slice(start?: number, end?: number): ArrayBuffer
  readonly [Symbol.toStringTag]: 'ArrayBuffer'
}
/** @runtime host SharedArrayBuffer */
interface SharedArrayBuffer {
  readonly byteLength: number; slice(start?: number, end?: number): SharedArrayBuffer
  readonly [Symbol.toStringTag]: 'SharedArrayBuffer'
}
/** @runtime view */
interface ArrayBufferView<B extends ArrayBufferLike = ArrayBufferLike> {
  readonly buffer: B; readonly byteLength: number; readonly byteOffset: number
}
/** @runtime instance DataView */
interface DataView<B extends ArrayBufferLike = ArrayBufferLike> {
  readonly buffer: B; readonly byteLength: number; readonly byteOffset: number; readonly [Symbol.toStringTag]: string
  getInt8(at: number): number; setInt8(at: number, n: number): void
  getUint8(at: number): number; setUint8(at: number, n: number): void
  getInt16(at: number, little?: boolean): number; setInt16(at: number, n: number, little?: boolean): void
  getUint16(at: number, little?: boolean): number; setUint16(at: number, n: number, little?: boolean): void
  getInt32(at: number, little?: boolean): number; setInt32(at: number, n: number, little?: boolean): void
  getUint32(at: number, little?: boolean): number; setUint32(at: number, n: number, little?: boolean): void
  getFloat32(at: number, little?: boolean): number; setFloat32(at: number, n: number, little?: boolean): void
  getFloat64(at: number, little?: boolean): number; setFloat64(at: number, n: number, little?: boolean): void
  getBigInt64(at: number, little?: boolean): bigint; setBigInt64(at: number, n: bigint, little?: boolean): void
  getBigUint64(at: number, little?: boolean): bigint; setBigUint64(at: number, n: bigint, little?: boolean): void
}
/** @runtime instance Int8Array */
interface Int8Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Int8Array', number, B, Int8Array<B>, Int8Array<ArrayBuffer>> {}
/** @runtime instance Uint8Array */
interface Uint8Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Uint8Array', number, B, Uint8Array<B>, Uint8Array<ArrayBuffer>> {}
/** @runtime instance Uint8ClampedArray */
interface Uint8ClampedArray<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Uint8ClampedArray', number, B, Uint8ClampedArray<B>, Uint8ClampedArray<ArrayBuffer>> {}
/** @runtime instance Int16Array */
interface Int16Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Int16Array', number, B, Int16Array<B>, Int16Array<ArrayBuffer>> {}
/** @runtime instance Uint16Array */
interface Uint16Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Uint16Array', number, B, Uint16Array<B>, Uint16Array<ArrayBuffer>> {}
/** @runtime instance Int32Array */
interface Int32Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Int32Array', number, B, Int32Array<B>, Int32Array<ArrayBuffer>> {}
/** @runtime instance Uint32Array */
interface Uint32Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Uint32Array', number, B, Uint32Array<B>, Uint32Array<ArrayBuffer>> {}
/** @runtime host Float16Array */
interface Float16Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Float16Array', number, B, Float16Array<B>, Float16Array<ArrayBuffer>> {}
/** @runtime instance Float32Array */
interface Float32Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Float32Array', number, B, Float32Array<B>, Float32Array<ArrayBuffer>> {}
/** @runtime instance Float64Array */
interface Float64Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'Float64Array', number, B, Float64Array<B>, Float64Array<ArrayBuffer>> {}
/** @runtime instance BigInt64Array */
interface BigInt64Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'BigInt64Array', bigint, B, BigInt64Array<B>, BigInt64Array<ArrayBuffer>> {}
/** @runtime instance BigUint64Array */
interface BigUint64Array<B extends ArrayBufferLike = ArrayBufferLike>
  extends __prelude.TypedArray<'BigUint64Array', bigint, B, BigUint64Array<B>, BigUint64Array<ArrayBuffer>> {}

/** @runtime host URL */
interface URL {
  href: string; protocol: string; username: string; password: string; host: string; hostname: string; port: string
  pathname: string; search: string; hash: string
  readonly origin: string; readonly searchParams: URLSearchParams; toString(): string; toJSON(): string
}
/** @runtime host URLSearchParams */
interface URLSearchParams {
  readonly size: number; sort(): void; toString(): string
  get(name: string): string | null; getAll(name: string): string[]; has(name: string, value?: string): boolean
  set(name: string, value: string): void; append(name: string, value: string): void
  delete(name: string, value?: string): void
  forEach(visit: (value: string, name: string, all: URLSearchParams) => void, self?: any): void
}
/** @runtime host Blob */
interface Blob {
  readonly size: number; readonly type: string; slice(start?: number, end?: number, type?: string): Blob
  arrayBuffer(): Promise<ArrayBuffer>; bytes(): Promise<Uint8Array<ArrayBuffer>>; text(): Promise<string>
  stream(): __prelude.ByteStream
}
/** @runtime host File */
interface File extends Blob {
  readonly name: string; readonly lastModified: number; readonly webkitRelativePath: string
}
type FormDataEntryValue = File | string
/** @runtime host FormData */
interface FormData {
  get(name: string): FormDataEntryValue | null; getAll(name: string): FormDataEntryValue[]
  has(name: string): boolean; delete(name: string): void
  set(name: string, value: string | Blob): void; set(name: string, value: Blob, fileName?: string): void
  append(name: string, value: string | Blob): void; append(name: string, value: Blob, fileName?: string): void
  forEach(visit: (value: FormDataEntryValue, name: string, all: FormData) => void, self?: any): void
}
/** @runtime host Headers */
interface Headers {
  get(name: string): string | null; getSetCookie(): string[]; has(name: string): boolean
  set(name: string, value: string): void; append(name: string, value: string): void; delete(name: string): void
  forEach(visit: (value: string, name: string, all: Headers) => void, self?: any): void
}

// Support for the declarations above; none of these is a global in the compiler's library.
declare namespace __prelude {
  // Loose on purpose: the real ones would bring in the whole of Intl and the streams.
  type Locales = string | object | undefined
  /** @runtime host ReadableStream */
  interface ByteStream { readonly locked: boolean; cancel(reason?: any): Promise<void> }
  // The signatures of a type that the compiler gives. A function is checked by `typeof`, so any will do.
  interface Callable { (...args: any[]): any }
  interface Constructor { new (...args: any[]): any }
  type Replacer = (match: string, ...rest: any[]) => string

  // `View` shares the buffer, `Copy` has a new one.
  interface TypedArray<Name, T, B, View, Copy> {
    readonly [Symbol.toStringTag]: Name; readonly BYTES_PER_ELEMENT: number
    readonly buffer: B; readonly byteLength: number; readonly byteOffset: number
    readonly length: number; [index: number]: T; [Symbol.iterator](): ArrayIterator<T>
    entries(): ArrayIterator<[number, T]>; keys(): ArrayIterator<number>; values(): ArrayIterator<T>
    valueOf(): this; toString(): string; toLocaleString(locales?: string | string[], options?: object): string
    at(index: number): T | undefined; join(separator?: string): string; includes(item: T, from?: number): boolean
    indexOf(item: T, from?: number): number; lastIndexOf(item: T, from?: number): number
    slice(start?: number, end?: number): Copy; subarray(start?: number, end?: number): View
    set(items: ArrayLike<T>, offset?: number): void; reverse(): this; sort(compare?: (a: T, b: T) => number): this
    fill(item: T, start?: number, end?: number): this; copyWithin(to: number, start: number, end?: number): this
    toReversed(): Copy; toSorted(compare?: (a: T, b: T) => number): Copy; with(index: number, item: T): Copy
    every(test: (item: T, i: number, all: this) => unknown, self?: any): boolean
    some(test: (item: T, i: number, all: this) => unknown, self?: any): boolean
    forEach(visit: (item: T, i: number, all: this) => void, self?: any): void
    map(visit: (item: T, i: number, all: this) => T, self?: any): Copy
    filter(test: (item: T, i: number, all: this) => any, self?: any): Copy
    find(test: (item: T, i: number, all: this) => boolean, self?: any): T | undefined
    findIndex(test: (item: T, i: number, all: this) => boolean, self?: any): number
    findLast(test: (item: T, i: number, all: this) => unknown, self?: any): T | undefined
    findLastIndex(test: (item: T, i: number, all: this) => unknown, self?: any): number
    reduce(step: (sum: T, item: T, i: number, all: this) => T): T
    reduce<U>(step: (sum: U, item: T, i: number, all: this) => U, first: U): U
    reduceRight(step: (sum: T, item: T, i: number, all: this) => T): T
    reduceRight<U>(step: (sum: U, item: T, i: number, all: this) => U, first: U): U
  }
}
