// A rule that its author plainly meant is enforced or reported, and an ordinary comment is neither.
import { expect, test } from 'vitest'
import { judgeOf, projectFor, type Validators } from '../issues/support.ts'

const SHARED = `
  export const ordered = (it: { from: number; to: number }) => it.from <= it.to
  export const whole = (it: Whole) => it.id !== ''
  export const isEven = (n: number) => n % 2 === 0
  /** @refine ordered */ export interface Stay { id: string; from: number; to: number }
  export type Loose<X> = X extends (infer U)[] ? Loose<U>[] : X
`.trim().replaceAll('\n', ';')

/** The type of a row is `T`, and each row has a line of its own, from the second on. */
function projectOfRows(sources: string[]) {
  const lines = sources.map((source, at) => source.replaceAll(/\b(T|[A-Z]x)\b/g, `$1${at}`).replaceAll('\n', '\r'))
  const starts = lines.map((_, at) => 2 + lines.slice(0, at).reduce((sum, line) => sum + line.split('\r').length, 0))
  const names = sources.map((_, at) => `T${at}`)
  const whole = 'export interface Whole { id: string; n: number }'
  const project = projectFor([`${SHARED};${whole}`, ...lines].join('\n').replaceAll('\r', '\n'), names)
  const diagnostics = project.diagnostics(0)
  const of = (at: number) => diagnostics.filter(({ line }) => line! >= starts[at] && line! < (starts[at + 1] ?? Infinity))
  return { project, diagnostics, of }
}

const key = (tags: string, type: string) => `export interface T { /** ${tags} */ n: ${type} }`

const ENFORCED: [source: string, valid: unknown, invalid: unknown, code: string][] = [
  [key('@minlength 2', 'string'), 'ab', 'a', 'minLength'],
  [key('@max-items 1', 'number[]'), [1], [1, 2], 'maxItems'],
  [key('@min 2', 'number'), 2, 1, 'minimum'],
  [key('@min 2', 'string'), 'ab', 'a', 'minLength'],
  [key('@max -0.5', 'number'), -1, 0, 'maximum'],
  [key('@int', 'number'), 1, 0.5, 'integer'],
  [key('@positive', 'number'), 1, 0, 'exclusiveMinimum'],
  [key('@email', 'string'), 'a@b.example', 'a', 'format'],
  [key('@TJS-format uuid', 'string'), '123e4567-e89b-12d3-a456-426614174000', 'a', 'format'],
  [key('@TJS-type integer', 'number'), 1, 0.5, 'integer'],
  [key('@format dateTime', 'string'), '2031-05-01T00:00:00Z', 'a', 'format'],
  [key('@type uint32', 'number'), 0, -1, 'format'],
  [key('@type int', 'number'), -1, 2 ** 31, 'format'],
  [key('@length 2', 'string'), 'ab', 'abc', 'maxLength'],
  [key('@items 2', 'string[]'), ['a', 'b'], [], 'minItems'],
  [key('@pattern /^\\d{4}$/', 'string'), '1234', '/1234/', 'pattern'],
  [key('@pattern "^a$"', 'string'), 'a', 'b', 'pattern'],
  [key('@uniqueItems true', 'unknown[]'), [1, 2], [1, 1], 'uniqueItems'],
  [key('@additionalProperties false', '{ a?: 1 }'), {}, { b: 1 }, 'unknown_key'],
  ['const Ax = { /** @minimum 1 */ n: 80 }; export type T = typeof Ax', 1, 0, 'minimum'],
  ['const Ax = { /** @minItems 1 */ n: [{ a: 1 }] }; const Bx = { ...Ax }; export type T = typeof Bx', [{ a: 1 }], [], 'minItems'],
  ['/** @minimum 1 */ let Ax = 80; export type T = { n: typeof Ax }', 1, 0, 'minimum'],
  ['/** @integer @minimum 1 */ type Ax = number; export type T = { n: Record<Ax, 1> }', { 1: 1, x: 2 }, { 0: 1 }, 'minimum'],
  ['/** @minItems 1 */ type Ax = 1[]; export type T = { n: [...Ax] }', [1], [], 'minItems'],
  ['/** @minItems 1 */ type Ax = 1[]; export type T = { n: Loose<Ax> }', [1], [], 'minItems'],
  ["export type T = { n: Omit<Stay, 'id'> }", { from: 1, to: 2 }, { from: 2, to: 1 }, 'refine'],
]

test('what is plainly meant is enforced', () => {
  const { project, diagnostics } = projectOfRows(ENFORCED.map(([source]) => source))
  expect(diagnostics).toEqual([])
  const validators = project.generate<Validators>()
  for (const [at, [source, valid, invalid, code]] of ENFORCED.entries()) {
    const { issues } = judgeOf(validators, `T${at}`)
    expect.soft([issues({ n: valid }), issues({ n: invalid }).map((it) => it.code)], source).toEqual([[], [code]])
  }
})

const REPORTED: [source: string, said: RegExp][] = [
  [key('@minimun 0', 'number'), /did you mean `@minimum`/],
  [key('@unique', 'string[]'), /did you mean `@uniqueItems`/],
  [key('@Unchecked', 'number'), /did you mean `@unchecked`/],
  [key('@email', 'number'), /is for strings/],
  [key('@format int64', 'string'), /is for numbers and bigints/],
  [key('@maxSize 1MB', 'string'), /is for files and blobs/],
  [key('@message.minlenght Too short', 'string'), /needs a code/],
  [key('@pattern /^a$/i', 'string'), /takes no flags/],
  [key('@pattern /\\d+/', 'string'), /takes no delimiters/],
  [key('@minimum 9 @maximum 1', 'number'), /leave no value/],
  [key('Years (@minimum 0)', 'number'), /inside a word/],
  [key('Never put @unchecked on this field.', 'number'), /middle of a sentence/],
  [key('Do not mark this @unchecked.', 'number'), /middle of a sentence/],
  ['export interface T {\n// @minimum 0\nn: number }', /write `\/\*\* @minimum 0 \*\/`/],
  ['export interface T { /* @minimum 0 */ n: number }', /starts with `\/\*\*`/],
  ['export interface T { n: number /** @minimum 0 */\nm: 1 }', /after the code/],
  ['export interface T { n: number; // @minimum 0\nm: 1 }', /starts with `\/\*\*`/],
  ['export interface T { n: number\n/** @minimum 0 */\n}', /after the code/],
  ['export type T = number /** @minimum 0 */', /after the code/],
  ['export class T { n = 0 /** @minimum 0 */\n}', /after the code/],
  ['export class T { /** @minimum 0 */ private n = 0; m = 1 }', /private or protected/],
  ['/** @uniqueItems */ type Ax = string[]; export type T = [string, ...Ax]', /spread into a tuple/],
  ['/** @format uuid */ type Ax = string; export type T = `id-${Ax}`', /into a template/],
  ['/** @minLength 2 */ type Ax = string; export type T = Uppercase<Ax>', /changes its case/],
  ['/** @refine isEven */ type Ax = number; export type T = Record<Ax, 1>', /is a key/],
  ["/** @refine whole */ interface Ax extends Whole {}; export type T = Omit<Ax, 'id'>", /name the keys/],
  ["/** @atLeastOne a b */ interface Ax { a?: 1; b?: 1 }; export type T = Omit<Ax, 'b'>", /lacks the key `b`/],
  ["interface Ax { /** @requires b */ a?: 1; b?: 1 }; export type T = Pick<Ax, 'a'>", /lacks the key `b`/],
  ["/** @minProperties 2 */ interface Ax { a?: 1; b?: 1 }; export type T = Pick<Ax, 'a'>", /made from this one/],
  ['interface Ax { /** @format email */ a?: string }; export interface T extends Ax { a: string }', /declares the key anew/],
  ['const Ax = { /** @minimum 1 */ n: "a" }; export type T = typeof Ax', /is for numbers/],
]

test('the rest is a warning at the tag, with the fix', () => {
  const { of, project } = projectOfRows(REPORTED.map(([source]) => source))
  for (const [at, [source, said]] of REPORTED.entries()) {
    const found = of(at).map((it) => `${it.severity} ${it.code}: ${it.message} ${(it as { help?: string }).help}`)
    expect.soft(found, source).toEqual([expect.stringMatching(new RegExp(`^warning ignored-tag: .*${said.source}`))])
  }
  const inProse = REPORTED.findIndex(([source]) => source.includes('Never put'))
  expect(judgeOf(project.generate<Validators>(), `T${inProse}`).faults({ n: 'old' })).toEqual(['type:n'])
})

const QUIET = [
  key('Write to help@format.example, or install @scope/kit. @deprecated @see Other @since 2 @remarks Old.', 'string'),
  key('@type {number} @required @defaultValue 3 @minimumish 5 @example @Min(0) n = 1', 'number'),
  key('@email ana@example.org @url https://example.org @unique @length of the text @encoding utf8', 'string'),
  key('Quoted, `@minimum 0` and "@strict" are prose. @format password', 'string'),
  key('Sent by old clients. @unchecked since then', 'number'),
  'export interface T {\n// @ts-ignore\n// /** @minimum 0 */ old: number\nn: number // TODO ask @ana\n}',
  "interface Ax { /** @minimum 0 */ n: number; m: 1 }; export type T = Omit<Ax, 'n'> | keyof Ax | (Ax extends { n: number } ? 1 : 2)",
  "/** @atLeastOne a b */ interface Ax { a?: 1; b?: 1; c: 1 }; export type T = Pick<Ax, 'c'>",
  '/** @minItems 1 */ type Ax = string[]; export type T = Ax[number]',
  "interface Ax { /** @minLength 1 */ kind: string }; export interface T extends Ax { kind: 'a' }",
  'export interface T {\n// @default 1\n/** @split nowhere near */ n: number }',
]

test('ordinary comments, and tags that no value of the request has, are quiet', () => {
  expect(projectOfRows(QUIET).diagnostics).toEqual([])
})

test('a message and a description keep what looks like a tag', () => {
  const project = projectFor(
    `export interface Kit {
      /** Comes from @scope/kit, as a rule. @minLength 2 @message Ask @ana, or see @scope/kit @since 2 */ name: string
    }`,
    ['Kit'],
  )
  const [issue] = judgeOf(project.generate<Validators>(), 'Kit').issues({ name: '' })
  expect(issue.message).toBe('Ask @ana, or see @scope/kit')
  const schema = JSON.parse(project.exits(0, ['schema', 'Kit']).stdout)
  expect(schema.properties.name.description).toBe('Comes from @scope/kit, as a rule.')
})
