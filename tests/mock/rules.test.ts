import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/index.ts'
import { distinct, generate, projectOf } from './support.ts'

/** A type for each row of tags and a type. */
const sourceOf = (rows: string[][]): string =>
  rows.map(([tags, type = 'string'], at) => `/** ${tags} */ export type T${at} = ${type}`).join('\n')

function expectValid(rows: string[][], count = 100): void {
  const { module } = generate(sourceOf(rows))
  const refused = rows.flatMap((row, at) => {
    const values = Array.from({ length: count }, (_, seed) => module[`mockT${at}`](undefined, { seed }))
    return values.filter((value) => !module[`validateT${at}`](value)).map((value) => [row, value]).slice(0, 1)
  })
  expect(refused).toEqual([])
}

const FORMATS = fs.readdirSync(path.join(REPOSITORY, 'crates/emit/runtime/formats')).map((file) => path.parse(file).name)

test('every format is met: alone, and where another rule turns its usual look away', () => {
  const unusual = String.raw`@pattern ^(?!.*example|.*555|202|[01]\d:..:..Z|.*(amber|cedar|delta|ember|lotus|mango|olive|river))`
  expectValid(FORMATS.flatMap((format) => [[`@format ${format}`], [`@format ${format} ${unusual}`]]))
})

test('a format is met beside lengths and patterns', () => {
  const stretchy = ['email', 'url', 'uri', 'hostname', 'base64', 'json', 'jwt', 'hex', 'numeric', 'semver', 'duration', 'time']
  expectValid([
    ...stretchy.flatMap((format) => [[`@format ${format} @minLength 100`], [`@format ${format} @maxLength 12`]]),
    [String.raw`@format email @pattern @bagsakan\.ph$`],
    ['@format url @pattern ^http://localhost:'],
    ['@format uuid @pattern ^.{14}7'],
    ['@format date-time @pattern \\+08:00$'],
    ['@format ipv6 @maxLength 6'],
    ['@format cidr @pattern :'],
    ['@format email', "'ada@example.com' | 'nobody'"],
  ])
})

test('patterns are met, with lengths beside them', () => {
  const patterns = String.raw`
    ^[A-Z]{3}-\d{2,4}$
    rice
    ^(a|bc)*$ @minLength 7 @maxLength 7
    ^(a*)*b$
    ^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!#$%]).{12,}$
    ^(?!.*--)[a-z-]+$ @minLength 30
    \bcat\b @minLength 8
    ^\p{Script=Han}{2}\p{Emoji_Presentation}$
    ^[^\x00-\x7f]+$ @maxLength 1
    ^[\]\\^-]{6}[({[]\{3\}$
    ^(["'])\w+\1$
    ^(?<n>\d{3})-\k<n>$
    ^(?!.*(.)\1)[ab]{4}$
    (?<=\$)\d+(?<!0)$
    ^$
    ^\s\t\n$
    ^.{500}$
    a.{20}$
    ^😀{5}[😀-😃]$
    \d @pattern [a-c] @maxLength 2`
  expectValid(patterns.trim().split(/\n\s*/).map((pattern) => [`@pattern ${pattern}`]))
})

test('lengths, templates and casings are met', () => {
  const templates = ['`a${string}a${string}`', '`${string}${string}${number}`', '`${number}.${bigint}px`', '`(${string})[x]`']
  const casings = ['Uppercase<string>', 'Capitalize<Lowercase<string>>', '`${Uppercase<string>}_${number}`', 'Uppercase<`a${string}`>']
  expectValid([
    ...['@maxLength 0', '@maxLength 2', '@minLength 6 @maxLength 6', '@minLength 300'].map((tags) => [tags]),
    ...[...templates, ...casings, '`a${string}` & `${string}z`', "string & { __brand: 'Id' }"].map((type) => ['', type]),
    ['@minLength 40 @pattern \\d$', '`id_${string}`'],
    ['@minLength 2', "'a' | 'bb' | number"],
  ])
})

test('bounds are met', () => {
  const numbers = [
    '@exclusiveMinimum 0 @exclusiveMaximum 1',
    '@minimum 0.1 @maximum 0.1',
    '@exclusiveMinimum 0.1 @exclusiveMaximum 0.10000000000000003',
    '@maximum -1000 @integer',
    '@multipleOf 0.1 @exclusiveMinimum 0.3 @maximum 0.5',
    '@multipleOf 0.75 @integer @minimum 1',
    '@minimum 1e300',
    '@exclusiveMinimum 1e21 @integer',
    '@exclusiveMinimum 0 @maximum 1e-30',
    '@format uint8 @minimum 250',
    '@format int64 @maximum -9e18',
    '@format float',
  ]
  const bigints = ['@exclusiveMinimum 9007199254740993 @multipleOf 7', '@format uint64', '@maximum -5', `@maximum ${2n ** 256n}`]
  const dates = ['@minimum 2100-01-01', '@maximum 1900-01-01', '@minimum 2020-01-01T00:00:01Z @maximum 2020-01-01T00:00:02Z']
  expectValid([
    ...numbers.map((tags) => [tags, 'number']),
    ...bigints.map((tags) => [tags, 'bigint']),
    ...dates.map((tags) => [tags, 'Date']),
    ['@minimum 2', '1 | 2 | 3'],
    ['@flags', 'Access\nenum Access { Read = 1, Write = 4, Own = 1099511627776 }'],
    ['@maxSize 3 @mimeType image/*', 'File'],
  ])
})

test('counts and uniqueness are met, up to the last possible value', () => {
  expectValid([
    ['@uniqueItems @minItems 2', 'boolean[]'],
    ['@uniqueItems @minItems 30', '(/** @integer @minimum 1 @maximum 30 */ number)[]'],
    ['@uniqueItems @minItems 150', 'number[]'],
    ['@uniqueItems @minItems 30', '(/** @pattern ^[a-z\\d]$ */ string)[]'],
    ['@uniqueItems @minItems 70', '{ a?: string }[]'],
    ['@uniqueItems id @minItems 3', "{ id: 'a' | 'b' | 'c'; n: number }[]"],
    ['@uniqueItems', '[boolean, boolean]'],
    ['@minItems 4 @maxItems 5', '[string, ...number[], boolean]'],
    ['@maxItems 2', '[1, 2?, 3?]'],
    ['@minItems 60', 'Set<string>'],
    ['@minProperties 2', 'Map<boolean, Date>'],
    ['@minProperties 60', 'Record<string, number>'],
    ['@minProperties 2 @maxProperties 2', '{ a?: 1; b?: 2; c?: 3; d?: never }'],
    ['@minProperties 1', '{ [key: `x-${string}`]: 1; [key: number]: 2 }'],
    ['@atLeastOne a b', 'Record<string, number>'],
    ['', '([string] & number[]) | null'],
    ['', '(number[] & Record<string, string[]>)[][]'],
  ], 20)
})

test('rules between keys are met in every way that they allow, and follow the overrides', () => {
  const rivals = Array.from('abcdefghijkl')
  const { many } = generate(`
    /** @atLeastOne mail phone */
    export interface Contact {
      kind: 'card' | 'cash'
      /** @requiredIf kind "card" */ number?: string
      /** @excludes phone */ mail?: string
      /** @requires country */ phone?: string
      country?: string
    }
    /** @atLeastOne ${rivals.join(' ')} */
    export interface One { ${rivals.map((key, at) => `\n/** @excludes ${rivals.toSpliced(at, 1).join(' ')} */ ${key}?: 1`).join('')} }
    /** @atLeastOne left right leaf */
    export interface Tree { left?: Tree; right?: Tree; leaf?: number }`)
  expect(distinct(many('Contact').map((it) => Object.keys(it).join()))).toEqual([
    'kind,mail',
    'kind,mail,country',
    'kind,number,mail',
    'kind,number,mail,country',
    'kind,number,phone,country',
    'kind,phone,country',
  ])
  expect(many('Contact', 30, { kind: 'card', phone: '1' }).every((it) => it.number && it.country)).toBe(true)
  expect(distinct(many('One', 400).map((it) => Object.keys(it).join()))).toEqual(rivals)
  many('Tree')
})

test('what cannot be made is an error at its place, and nothing is written', () => {
  const project = projectOf(
    String.raw`
    export interface Short { /** @pattern ^\d{5}$ @maxLength 4 */ zip?: string }
    export interface Between { inner: { /** @integer @minimum 1.2 @maximum 1.8 */ n: number }[] }
    export interface Few { /** @uniqueItems @minItems 3 */ flags: boolean[] }
    export interface Torn { a: 1; /** @requires a @excludes a */ b: 1 }
    export interface Loop { next: Loop }
    export type Nothing = never
    export class Secret { #key = 1 }
    export interface Unmatched { /** @pattern ^(?=a)b */ text: string }
    export interface Wrong { /** @minimum 5 */ n: 1 | 2 }`,
    ['mock'],
  )
  const errors = project.diagnostics(1).filter(({ code }) => code === 'unmockable')
  expect(errors.toSorted((a, b) => a.line! - b.line!).map(({ line, message }) => `${line} ${message}`)).toEqual([
    '1 `mockShort` cannot make up `Short.zip`: found no value that meets `@pattern ^\\d{5}$ @maxLength 4`',
    '2 `mockBetween` cannot make up `Between.inner.n`: found no value that meets `@integer @minimum 1.2 @maximum 1.8`',
    '3 `mockFew` cannot make up `Few.flags`: it needs 3 different values, and only 2 can be made',
    '4 `mockTorn` cannot make up `Torn`: found no value that meets `@requires a @excludes a`',
    '5 `mockLoop` cannot make up `Loop.next`: each value would have to hold another',
    '6 `mockNothing` cannot make up `Nothing`: its type has no value',
    '7 `mockSecret` cannot make up `Secret`: only its own constructor can make a `Secret`',
    '8 `mockUnmatched` cannot make up `Unmatched.text`: found no value that meets `@pattern ^(?=a)b`',
    '9 `mockWrong` cannot make up `Wrong.n`: found no value that meets `@minimum 5`',
  ])
  expect(project.exists('src/validators.ts')).toBe(false)
})
