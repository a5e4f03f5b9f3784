// What bagsakan cannot decide goes to the compiler, and the rest is as the compiler has it.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, REPOSITORY, VALIDATORS } from '../support/index.ts'
import { projectOn, QUICKEST, smallTsconfig, WITHOUT_NODE } from './support.ts'

const VERIFIED = path.join(REPOSITORY, 'tests/fixtures/verified')

test.each(fs.readdirSync(VERIFIED).filter((name) => name.endsWith('.ts')))('%s needs no compiler, and agrees with it', (name) => {
  const source = fs.readFileSync(path.join(VERIFIED, name), 'utf8')
  const project = projectOn('5.9', {
    'tsconfig.json': smallTsconfig({ lib: ['es2023'] }),
    'bagsakan.toml': 'exportAll = ["src/types.ts"]\ncompiler = "never"\n',
    'src/types.ts': source,
  })
  const { diagnostics, verification } = JSON.parse(project.run(['--verify', '--format', 'json']).stdout)
  expect(diagnostics).toEqual([])
  expect(verification.map(({ verdict }) => verdict)).toEqual(source.match(/^export type/gm).map(() => 'agrees'))
})

const HELPERS = `
type Is<A, B> = [A] extends [B] ? true : false
type Same<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false
type All<U> = (U extends unknown ? (x: U) => void : never) extends (x: infer I) => void ? I : never
declare function keep<T>(value: T): T
`

// The source, a value that the compiler takes, and one that it does not.
const UNDECIDED = {
  'the last member of a union': [
    `type Early = 'first'; export const met: Early = 'first'
     export type X = All<'second' | 'first' extends infer U ? (U extends unknown ? () => U : never) : never> extends () => infer R ? R : never`,
    'second',
    'first',
  ],
  'keys of a union that get one name': [
    `export type X = { [K in keyof Pick<{ id: 1; 0?: 1 }, 'id' | 0> as 'a']: 1 }`,
    { a: 1 },
    { a: 2 },
  ],
  'a mismatch deep in nested lists': [
    `type Nest<T> = { a: { b: { c: { d: T }[] }[] }[] }[]
     export type X = Is<Nest<1>, { a: { b: { c: { d: 2 }[] }[] }[] }[]> extends boolean ? 1 : 2`,
    1,
    2,
  ],
  'an enum beside all its members': ['enum E { A, B }\nexport type X = Same<E, E.A | E.B> extends boolean ? 1 : 2', 1, 2],
  'a variable after a guard': ['declare const v: string | undefined\nif (!v) throw 1\nexport type X = typeof v', 'a', undefined],
  'a property after a guard': ['declare const o: { a?: 1 }\nif (o.a === undefined) throw 1\nexport type X = typeof o.a', 1, undefined],
  'a variable after a stored test': [
    'declare const v: string | 1\nconst isText = typeof v === "string"\nif (!isText) throw 1\nexport type X = typeof v',
    'a',
    1,
  ],
  'a variable after an assertion': [
    'declare const v: unknown\ndeclare function assertText(x: unknown): asserts x is string\nassertText(v)\nexport type X = typeof v',
    'a',
    1,
  ],
  'a variable after an assignment': ['let v: string | number\nv = 1\nexport type X = typeof v', 1, 'a'],
  'a discriminant that is inferred': [
    `const kind = keep('a' as const)
     export type X = keyof ({ kind: typeof kind; n: 1 } & { kind: 'b' }) extends 'kind' | 'n' ? 'kept' : 'emptied'`,
    'emptied',
    'kept',
  ],
}

function files(source: string) {
  return { 'src/types.ts': `${HELPERS}${source}\nexport { validateX } from './validators'\n` }
}

describe.each(Object.entries(UNDECIDED))('%s', (_, [source, taken, refused]) => {
  test("has the compiler's answer, and is refused where that may not be asked", () => {
    const project = projectOn(QUICKEST, files(source))
    project.exits(0, [], [/1 type from the compiler/])
    const { validateX } = project.load(VALIDATORS)
    expect([validateX(taken), validateX(refused)]).toEqual([true, false])

    project.write('bagsakan.toml', 'compiler = "never"\n')
    expect(project.diagnostics(1).map(({ code }) => code)).toEqual(['unknowable-type'])
  })

  test('still generates without TypeScript, under a warning', () => {
    const diagnostics = createProject(files(source)).diagnostics(0)
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toContain('warning unknowable-type')
  })
})

test('two types that hold the same fault are not thereby the same', () => {
  const source = `const lamp = keep({ watts: 1, name: 'a' })
    export type X = [Is<typeof lamp.watts, typeof lamp.name>, Is<{ v: typeof lamp.watts }[], { v: typeof lamp.name }[]>]`
  const project = projectOn(QUICKEST, files(source))
  expect(project.generate().validateX([false, false])).toBe(true)
  expect(createProject(files(source)).diagnostics(1)[0].code).toBe('unknowable-type')
})

test('one "no" settles a question, even beside a part that is undecided', () => {
  const source = `const made = keep(1)
    export type X = [Is<{ a: typeof made; b: 1 }, { a: 1; b: 2 }>, Is<{ a: typeof made }, { a: unknown }>]`
  const project = projectOn(QUICKEST, files(source))
  expect(project.generate(WITHOUT_NODE).validateX([false, true])).toBe(true)
})

test('statements that cannot narrow need no compiler', () => {
  const source = `const ROLES = ['a', 'b'] as const
    const config = { debug: true, port: 80 }
    declare function register(value: unknown): void
    register(ROLES)
    if (config.debug) register(config)
    config.port = 81
    function render() {}
    render.label = 'x'
    export type X = [(typeof ROLES)[number], typeof config, keyof typeof render]`
  const { validateX } = projectOn(QUICKEST, files(source)).generate(WITHOUT_NODE)
  expect(validateX(['a', { debug: false, port: 1 }, 'label'])).toBe(true)
  expect(validateX(['a', { debug: false, port: 1 }, 'name'])).toBe(false)
})

test('under noUncheckedIndexedAccess, what is read through an index signature may be undefined', () => {
  const source = `const stock: Record<string, number> = {}
    const row: [1, ...2[]] = [1]
    const read = { rice: stock['rice'], first: row[0], second: row[1] }
    export type X = [typeof read, typeof stock.salt, (typeof stock)['oil']]`
  const project = createProject({ ...files(source), 'tsconfig.json': smallTsconfig({ noUncheckedIndexedAccess: true }) })
  const { validateX } = project.generate()
  expect(validateX([{ rice: undefined, first: 1, second: undefined }, undefined, 1])).toBe(true)
  expect(validateX([{ rice: 1, first: undefined, second: 2 }, 1, 1])).toBe(false)
  expect(validateX([{ rice: 1, first: 1, second: 2 }, 1, undefined])).toBe(false)
})

test("`typeof globalThis` has the globals of the project's library, and no others", () => {
  const source = `type Has<K extends string> = Is<typeof globalThis, Record<K, unknown>>
    export type X = [Has<'parseInt'>, Has<'Date'>, Has<'document'>, Has<'WeakRef'>]`
  const project = projectOn(QUICKEST, files(source))
  expect(project.generate(WITHOUT_NODE).validateX([true, true, false, true])).toBe(true)
  project.write('tsconfig.json', smallTsconfig({ lib: ['es2020', 'dom'] }))
  expect(project.generate(WITHOUT_NODE).validateX([true, true, true, false])).toBe(true)
})
