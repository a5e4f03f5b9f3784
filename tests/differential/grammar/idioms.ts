// Generic types of the kind that libraries publish. A file declares each one once, for all its cases.
import { apply, type Sort, word } from '../syntax.ts'
import { type Composer, rule } from './composer.ts'

const SOURCE = `
type Extends<A, B> = [A] extends [B] ? 1 : 0
type IsEqual<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false
type IsAlike<A, B> = (<G>() => G extends A & G ? 1 : 2) extends <G>() => G extends B & G ? 1 : 2 ? true : false
type IsSame<A, B> = (<G>() => G extends (A & G) | G ? 1 : 2) extends <G>() => G extends (B & G) | G ? 1 : 2 ? true : false
type IsAnything<T> = 0 extends 1 & NoInfer<T> ? true : false
type LastOf<U> = UnionToIntersection<U extends unknown ? () => U : never> extends () => infer Last ? Last : never
type IsNever<T> = [T] extends [never] ? true : false
type IsAny<T> = 0 extends 1 & T ? true : false
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never
type Simplify<T> = { [K in keyof T]: T[K] } & {}
type Mutable<T> = { -readonly [K in keyof T]: T[K] }
type DeepPartial<T> = T extends Function | Date ? T : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T
type DeepRequired<T> = T extends (...args: any[]) => unknown ? T : { [K in keyof T]-?: DeepRequired<T[K]> }
type DeepReadonly<T> = T extends (infer E)[] ? readonly DeepReadonly<E>[] : T extends Function ? T : T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T
type Jsonify<T> = T extends { toJSON(): infer J } ? J : T extends Function | undefined | symbol ? never : T extends object ? { [K in keyof T]: Jsonify<T[K]> } : T
type RequiredKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T]
type OptionalKeys<T> = Exclude<keyof T, RequiredKeys<T>>
type WritableKeys<T> = { [K in keyof T]-?: IsEqual<{ [Q in K]: T[K] }, { -readonly [Q in K]: T[K] }> extends true ? K : never }[keyof T]
type KeysOfUnion<T> = T extends unknown ? keyof T : never
type Entries<T> = { [K in keyof T]-?: [K, T[K]] }[keyof T]
type Merge<A, B> = Simplify<Omit<A, keyof B> & B>
type Either<A, B> = (A & { [K in Exclude<keyof B, keyof A>]?: never }) | (B & { [K in Exclude<keyof A, keyof B>]?: never })
type AtLeastOne<T> = { [K in keyof T]-?: Required<Pick<T, K>> & Partial<Omit<T, K>> }[keyof T]
type OmitEach<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never
type PickByValue<T, V> = { [K in keyof T as T[K] extends V ? K : never]: T[K] }
type UnionToIntersection<U> = (U extends unknown ? (member: U) => void : never) extends (all: infer I) => void ? I : never
type Paths<T, Fuel extends unknown[] = [0, 0, 0]> = Fuel extends [0, ...infer Left] ? T extends readonly unknown[] | Function | Date ? never : T extends object ? { [K in keyof T & string]: K | \`\${K}.\${Paths<T[K], Left>}\` }[keyof T & string] : never : never
type Get<T, P> = P extends \`\${infer H}.\${infer R}\` ? (H extends keyof T ? Get<T[H], R> : undefined) : P extends keyof T ? T[P] : undefined
type Reverse<L> = L extends readonly [infer H, ...infer R] ? [...Reverse<R>, H] : []
type Flatten<L> = L extends readonly [infer H, ...infer R] ? (H extends readonly unknown[] ? [...Flatten<H>, ...Flatten<R>] : [H, ...Flatten<R>]) : []
type Zip<A, B> = [A, B] extends [readonly [infer X, ...infer XS], readonly [infer Y, ...infer YS]] ? [[X, Y], ...Zip<XS, YS>] : []
type Repeat<T, N extends number, Done extends unknown[] = []> = Done["length"] extends N ? Done : Repeat<T, N, [...Done, T]>
type Below<N extends number, Done extends number[] = []> = Done["length"] extends N ? Done[number] : Below<N, [...Done, Done["length"]]>
type Add<A extends number, B extends number> = [...Repeat<0, A>, ...Repeat<0, B>]["length"]
type Split<S extends string, By extends string> = S extends \`\${infer H}\${By}\${infer R}\` ? [H, ...Split<R, By>] : [S]
type Join<L, By extends string> = L extends readonly [infer H extends string | number, ...infer R] ? (R extends [] ? \`\${H}\` : \`\${H}\${By}\${Join<R, By>}\`) : ""
type Characters<S extends string> = S extends \`\${infer H}\${infer R}\` ? H | Characters<R> : never
type Trim<S extends string> = S extends \` \${infer R}\` | \`\${infer R} \` ? Trim<R> : S
type Replace<S extends string, From extends string, To extends string> = S extends \`\${infer H}\${From}\${infer R}\` ? \`\${H}\${To}\${Replace<R, From, To>}\` : S
type CamelCase<S extends string> = S extends \`\${infer H}_\${infer R}\` ? \`\${H}\${Capitalize<CamelCase<R>>}\` : S
type SnakeCase<S extends string, Done extends string = ""> = S extends \`\${infer H}\${infer R}\` ? SnakeCase<R, \`\${Done}\${H extends Lowercase<H> ? H : \`_\${Lowercase<H>}\`}\`> : Done
type SnakeKeys<T> = { [K in keyof T as K extends string ? SnakeCase<K> : K]: T[K] }
`

export const IDIOMS = new Map(
  SOURCE.trim()
    .split('\n')
    .map((line) => [line.split(/[ <]/)[1] ?? '', line]),
)

const COUNT = ['0', '1', '2', '3', '1 | 3']
const SEPARATOR = ['"."', '"-"', '"_"', '"a"']

/** An argument is a sort to compose, or literals to choose from. */
function idiom(result: Sort, weight: number, names: string[], ...args: (Sort | string[])[]) {
  return rule(result, weight, (c: Composer) =>
    apply(c.random.pick(names), ...args.map((arg) => (Array.isArray(arg) ? word(c.random.pick(arg)) : c.type(arg)))),
  )
}

export const IDIOMATIC = [
  idiom('any', 1.2, ['IsNever', 'IsAny', 'IsUnion', 'IsUnion'], 'any'),
  idiom('any', 1, ['DeepPartial', 'DeepReadonly', 'Jsonify', 'Mutable'], 'any'),
  idiom(
    'any',
    3,
    ['DeepPartial', 'DeepRequired', 'DeepReadonly', 'Jsonify', 'Entries', 'AtLeastOne', 'UnionToIntersection'],
    'object',
  ),
  idiom('object', 1.5, ['Simplify', 'Mutable', 'SnakeKeys'], 'object'),
  idiom('key', 2.5, ['RequiredKeys', 'OptionalKeys', 'WritableKeys', 'KeysOfUnion'], 'object'),
  idiom('object', 1.2, ['Merge', 'Either'], 'object', 'object'),
  idiom('object', 0.5, ['OmitEach'], 'object', 'key'),
  idiom('object', 0.5, ['PickByValue'], 'object', ['string', 'number', 'string | number | undefined', 'object']),
  idiom('string', 0.5, ['Paths'], 'object'),
  idiom('any', 0.5, ['Get'], 'object', ['"a"', '"b"', '"a.b"', '"a" | "b.a"']),
  idiom('list', 1, ['Reverse', 'Flatten'], 'list'),
  idiom('list', 0.3, ['Zip'], 'list', 'list'),
  idiom('list', 0.5, ['Repeat'], 'any', COUNT),
  idiom('key', 0.2, ['Below'], [...COUNT, '60']),
  idiom('any', 0.2, ['Add'], COUNT, [...COUNT, '120']),
  idiom('list', 0.8, ['Split'], 'string', [...SEPARATOR, '""']),
  idiom('string', 0.3, ['Join'], ['["a", "b"]', '["a" | "b", 1, "c"]', '[string, number]', '[]'], SEPARATOR),
  idiom('string', 1.2, ['Characters', 'Trim', 'CamelCase', 'SnakeCase'], 'string'),
  idiom('string', 0.4, ['Replace'], 'string', SEPARATOR, ['""', '"x"']),
]
