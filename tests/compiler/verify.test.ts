// `--verify`. To see it fail, bagsakan has to be wrong, so these projects have a compiler whose library says otherwise.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, type Diagnostic, type Files, type Project, REPOSITORY, tsconfig, VALIDATORS } from '../support/index.ts'
import { made, projectOn, QUICKEST, VERSIONS, WITHOUT_NODE } from './support.ts'

interface Report {
  diagnostics: Diagnostic[]
  verification: { type: string; functions: string[]; fromCompiler: boolean; verdict: string }[]
}

function verify(project: Project, status: number): Report {
  return JSON.parse(project.exits(status, ['--verify', '--format', 'json']).stdout) as Report
}

/** bagsakan takes the first of these, and the compiler of `misledProject` the second. */
const EITHER = 'type Either<Own, Theirs> = NonNullable<1> extends 1 ? Own : Theirs'

/** Its TypeScript has another `NonNullable` and `Partial` than the real ones, which are those that bagsakan knows. */
function misledProject(files: Files): Project {
  const read = (name: string): string => fs.readFileSync(path.join(REPOSITORY, 'node_modules/typescript', name), 'utf8')
  const libraries = ['es5', 'decorators', 'decorators.legacy', 'es2015.collection'].map((name) => `lib/lib.${name}.d.ts`)
  const project = createProject({ 'tsconfig.json': tsconfig({ lib: ['es5', 'es2015.collection'] }), ...files })
  for (const name of ['package.json', 'lib/typescript.js', ...libraries]) project.write(`node_modules/typescript/${name}`, read(name))
  const altered = read('lib/lib.es5.d.ts')
    .replace('type NonNullable<T> = T & {}', 'type NonNullable<T> = null')
    .replace('[P in keyof T]?: T[P]', '[P in keyof T]: T[P]')
  project.write('node_modules/typescript/lib/lib.es5.d.ts', altered)
  return project
}

/** A module with a guard for each pair of readings, named `T0`, `T1` and so on. */
function pairs(readings: string[][], before = ''): string {
  const types = readings.map(([own, theirs], at) => `/** @validate */ export type T${at} = Either<${own}, ${theirs}>`)
  return [EITHER, before, ...types].join('\n')
}

const ORDER = `export interface Line { sku: string; extra: Partial<{ note: string }> }
export interface Order { lines: Line[]; parent?: Order }
export interface Customer { name: string }
export { parseOrder, validateCustomer, validateOrder } from './validators'`

describe('against a wrong evaluation', () => {
  test('it fails with the path and both readings, in every format, until the compiler gives the type', () => {
    const project = misledProject({ 'src/types.ts': ORDER })
    const message = 'at `Order.lines[].extra.note` bagsakan reads `note?: string | undefined`, and the compiler `note: string`'
    const { stdout, stderr } = project.exits(1, ['--verify'])
    expect(stderr).toContain(`error[compiler-disagrees]: ${message}\n --> src/types.ts:2:18`)
    expect(stdout).toContain('Verified 1 of 2 types; 1 with a difference')
    expect(project.exists(VALIDATORS)).toBe(false)

    expect(verify(project, 1)).toMatchObject({
      diagnostics: [{ severity: 'error', code: 'compiler-disagrees', message, file: 'src/types.ts', line: 2, column: 18 }],
      verification: [
        { type: 'Order', functions: ['parseOrder', 'validateOrder'], fromCompiler: false, verdict: 'differs' },
        { type: 'Customer', functions: ['validateCustomer'], fromCompiler: false, verdict: 'agrees' },
      ],
    })
    const { output } = project.exits(1, ['--verify', '--format', 'github'])
    expect(output).toContain(`::error file=src/types.ts,line=2,col=18,title=bagsakan compiler-disagrees::${message}`)
    expect(project.diagnostics(1, ['--verify', '--check']).map(({ code }) => code)).toEqual(['compiler-disagrees', 'stale-file'])

    project.write('bagsakan.toml', 'compiler = "never"')
    project.exits(1, ['--verify'], [/compiler-disagrees/])
    project.write('bagsakan.toml', 'compiler = "always"')
    project.exits(0, ['--verify'], [/Verified 2 types \(2 from the compiler\)/])
  })

  test('it finds a wrong part inside a type that the compiler gave', () => {
    const project = misledProject({ 'src/types.ts': made('{ line: {} as Line }', 'export interface Line { extra: Partial<{ a: 1 }> }') })
    const { diagnostics, verification } = verify(project, 1)
    expect(verification).toMatchObject([{ fromCompiler: true, verdict: 'differs' }])
    expect(diagnostics[0]?.message).toContain('`Made.line.extra.a`')
  })

  test('each kind of difference is shown where it is', () => {
    const letters = [...'abcdefghij'].map((letter) => `'${letter}'`).join(' | ')
    const cases = [
      ['string', 'number', '', '`string`', '`number`'],
      ['unknown', '{}', '', '`unknown`', '`{}`'],
      ['never', 'boolean', '', '`never`', '`boolean`'],
      [`${letters} | 1`, letters, '', 'a union with `1`', 'a union without `1`'],
      ['`a${string}`', '`a${number}`', '', '``a${string}``', '``a${number}``'],
      ['Uppercase<string>', 'Lowercase<string>', '', '`Uppercase<string>`', '`Lowercase<string>`'],
      ['{ a: 1; "b-c": 2 }', '{ a: 1 }', '["b-c"]', '`["b-c"]: 2`', 'no such key'],
      ['{ a?: 1 }', '{ a: 1 | undefined }', '.a', '`a?: 1 | undefined`', '`a: 1 | undefined`'],
      ['{ [key: string]: 1 }', '{ [key: string]: 2 }', '[key: string]', '`1`', '`2`'],
      ['{ a: 1 }', '{ a: 1; [key: number]: 2 }', '[key: number]', 'no such key', '`2`'],
      ['[1, 2?]', '[1, (2 | undefined)]', '', '`[1, (2 | undefined)?]`', '`[1, 2 | undefined]`'],
      ['[1, ...2[], 3]', '[1, ...2[], 4]', '[-1]', '`3`', '`4`'],
      ['[...1[], 2]', '[2, ...1[]]', '', '`[...1[], 2]`', '`[2, ...1[]]`'],
      ['1[]', '[1]', '', '`1[]`', '`[1]`'],
      ['Map<string, Set<1>>', 'Map<string, Set<2>>', '[].value[]', '`1`', '`2`'],
      ['Date', 'RegExp', '', '`Date`', '`RegExp`'],
      ['{ k: 1; a: 1 } | { k: 2; a: 2 } | null', '{ k: 2; a: string } | { k: 1; a: 1 } | null', '.a', '`2`', '`string`'],
      ['Tree<1>', '{ value: 1; next?: { value: 1; next?: Tree<2> } }', '.next.next.value', '`1`', '`2`'],
      ['1[] & { length: 2 }', '1[]', '', '`1[] & { length: 2 }`', '`1[]`'],
    ]
    const source = pairs(cases, 'interface Tree<T> { value: T; next?: Tree<T> }')
    const { diagnostics, verification } = verify(misledProject({ 'src/types.ts': source }), 1)
    expect(verification.filter(({ verdict }) => verdict !== 'differs')).toEqual([])
    const messages = diagnostics.map(({ message }) => message)
    for (const [at, [, , where, own, theirs]] of cases.entries()) {
      expect(messages).toContain(`at \`T${at}${where}\` bagsakan reads ${own}, and the compiler ${theirs}`)
    }
  })

  test('another spelling of the same values is no difference', () => {
    const cases = [
      ['{ a: 1; b: "x" | "y" }', '{ b: "y" | "x"; a: 1 }'],
      ['{ a: 1 } & { b: 2 }', '{ a: 1; b: 2 }'],
      ['unknown', '{} | null | undefined'],
      ['{ a: string } | { a: "x"; b: 1 }', '{ a: string }'],
      ['{ a: 1; b?: unknown }', '{ a: 1 }'],
      ['{ k: 1 | 2; on: boolean }', '{ k: 1; on: boolean } | { k: 2; on: true } | { k: 2; on: false }'],
      ['{ a: { b: never } } | [never] | 1', '1'],
      ['{ [key: string]: 1; a?: never } | { [key: string]: 1 }', '{ [key: string]: 1 }'],
      ['string[]', '[] | [string, ...string[]]'],
      ['[1, ...1[]]', '[...1[], 1]'],
      ['never[]', '[]'],
      ['{ [key: string]: string | 1 } & { [key: string & { brand?: 1 }]: string | null }', '{ [key: string]: string }'],
      ['1[] & { 0: 1 | 2 }', '1[] & { 0: 1 }'],
      ['{ [key: string & { brand?: 1 }]: 1 }', '{ [key: string]: 1 }'],
      ['[1, 2?] & { length: 1 | 2; 0: number }', '[1, 2?]'],
      ['Chain', '{ next: { next: Chain | null } | null }'],
      ['Even', 'Chain'],
      ['Level', '0 | 1'],
    ]
    const before = `interface Chain { next: Chain | null }
      interface Even { next: Odd | null }
      interface Odd { next: Even | null }
      enum Level { Low, High }`
    const both = [...cases, ...cases.map((it) => it.toReversed())]
    const { diagnostics, verification } = verify(misledProject({ 'src/types.ts': pairs(both, before) }), 0)
    expect(diagnostics).toEqual([])
    expect(verification).toHaveLength(both.length)
  })

  test('a key that takes anything is a difference to the kinds that copy, which keep or drop it', () => {
    const source = `${EITHER}\nexport type Row = Either<{ a: 1; b?: unknown }, { a: 1 }>\nexport { parseRow } from './validators'`
    misledProject({ 'src/types.ts': source }).exits(1, ['--verify'], [/`Row.b` bagsakan reads `b\?: unknown`, and the compiler no such key/])
  })

  test('a type that differs only by its tags is not verified, and no error either, as the compiler knows none', () => {
    const before = 'interface Bounded { /** @minimum 1 */ a: number }\ninterface Free { a: number }'
    const { diagnostics, verification } = verify(misledProject({ 'src/types.ts': pairs([['Bounded', 'Free']], before) }), 0)
    expect(verification).toMatchObject([{ verdict: 'unverified' }])
    const message = expect.stringContaining('at `T0.a` bagsakan reads `/** @minimum 1 */ number`, and the compiler `number`')
    expect(diagnostics).toMatchObject([{ code: 'unverified-type', message }])
  })

  test('a type with very many differences shows the first', () => {
    const wide = (value: string): string => `{ ${Array.from({ length: 50 }, (_, at) => `k${at}: ${value}`).join('; ')} }`
    const { diagnostics } = verify(misledProject({ 'src/types.ts': pairs([[wide('1'), wide('2')]]) }), 1)
    expect(diagnostics).toHaveLength(20)
    expect(diagnostics.at(-1)?.message).toContain('only the first 20')
  })
})

test.each(VERSIONS)('it agrees with TypeScript %s, tags and recursion included, and writes nothing', (version) => {
  const project = projectOn(version, {
    'src/types.ts': `
      /** @format email */
      type Email = string
      interface Link<T> { value: T; next?: Link<T> }
      export class Money { private cents = 0; get text(): string { return String(this.cents) } }
      export interface Chain {
        head: Link<Email | null>
        /** @minimum 1 @default 1 @rename chain_size */
        size: number
        prices: Map<\`v\${1 | 2}\`, Money>
      }
      export { checkChain, parseChain } from './validators'`,
  })
  expect(project.exits(0, ['--verify']).stdout).toBe('Verified 1 type\nsrc/validators.ts is out of date\n')
  expect(project.exists(VALIDATORS)).toBe(false)
  project.exits(1, ['--verify', '--check'], [/stale-file/])
  project.exits(0)
  project.exits(0, ['--verify', '--check'], [/Verified 1 type/], WITHOUT_NODE)
})

test('a type that cannot be compared is never counted as verified', () => {
  const project = projectOn(QUICKEST, {
    'src/types.ts': `
      type Box<T extends string> = { value: T; more: unknown }
      export type Broken = Box<1>
      export type Fine = Box<'a'>
      export { validateBroken, validateDate, validateFine } from './validators'`,
  })
  const { diagnostics, verification } = verify(project, 0)
  expect(verification.map(({ verdict }) => verdict)).toEqual(['unverified', 'unverified', 'agrees'])
  expect(diagnostics).toMatchObject([
    { severity: 'warning', code: 'unverified-type', message: expect.stringMatching(/`Broken` is not verified: .*TS2344/) },
    { severity: 'warning', code: 'unverified-type', message: expect.stringContaining('standard library') },
  ])
  project.exits(1, ['--verify', '--deny-warnings'], [/Verified 1 of 3 types; 2 not compared/])
})

test('the other types are verified beside one that is refused', () => {
  const source = "export type A = Missing\nexport type B = 1\nexport { validateA, validateB } from './validators'"
  const { verification } = verify(projectOn(QUICKEST, { 'src/types.ts': source }), 1)
  expect(verification.map(({ verdict }) => verdict)).toEqual(['refused', 'agrees'])
})

test('it needs TypeScript, unless nothing is requested, and takes no flag that writes', () => {
  const project = createProject({ 'src/types.ts': 'export interface User { name: string }' })
  project.exits(0, ['--verify'], [/Nothing asks/])
  project.write('src/use.ts', "export { validateUser } from './validators'")
  expect(project.exits(1, ['--verify'], [/compiler-failed/, /install `typescript`/]).output).not.toContain('Verified')
  for (const other of ['--stage', '--watch', '--add-imports', 'list']) project.exits(2, ['--verify', other])
})
