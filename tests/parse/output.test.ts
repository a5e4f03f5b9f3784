// The code that is written for the kinds that copy: it compiles anywhere, shakes, and keeps text as text.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { compileSchema, TARGETS } from '../schemas/support.ts'
import { createProject, type Project, REPOSITORY, STRICTEST, tsconfig, VALIDATORS } from '../support/index.ts'
import { generate, kindsIn, type Module, projectOf, requestsOf, throughJson } from './support.ts'

const RUNTIME = path.join(REPOSITORY, 'crates/emit/runtime')
const HELPERS = ['copy', 'wire', 'schema'].flatMap((folder) =>
  fs.readdirSync(path.join(RUNTIME, folder)).map((name) => fs.readFileSync(path.join(RUNTIME, folder, name), 'utf8')),
)
const HELPER_NAMES = HELPERS.flatMap((text) => {
  return Array.from(text.matchAll(/^(?:export )?(?:function|const|let|class|interface|type) (\w+)/gm), ([, name]) => name)
})

/** Needs every helper but the one for URLs, which no `lib` of ECMAScript has. */
const EVERYTHING = `
  export const same = <T>(value: T): T => value
  export const text = (value: number): string => String(value)
  export const isFine = (value: unknown): boolean => value !== 0
  export class Point { x = 0; private y = 0; sum(): number { return this.x + this.y } }
  export class Label { text = '' }
  /** @decoder */ export const readLabel = (text: string): Label => Object.assign(new Label(), { text })
  export interface Ask { /** @rename how_many */ count?: number }
  export { AskCoerceSchema, AskToolSchema, fieldErrors, translateIssues } from './validators'
  export interface All {
    label?: Label
    /** @split , @timeZone UTC */ when?: Date | Date[]
    version?: { of: 1n } | { of: 2n; at: Date }
    /** @default "1970-01-01" @format date @message A day */ day: Date
    /** @before same @after same @encode text @refine isFine */ count?: number
    /** @before same */ next?: All
    on: boolean
    big?: bigint
    bytes?: Uint8Array
    point?: Point
    sets?: Set<Date>[] & { label?: string }
    maps?: Map<string, Map<number, Date>>
    tagged?: { kind: 'a'; at: Date } | { kind: 'b' }
    loose?: { a: Date } | { b: Date }
    record?: Record<string, [number, ...Date[]]>
  }`

function expectToCompile(project: Project, compiler: string): void {
  const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
  const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd: project.root, encoding: 'utf8' })
  expect([stdout, status]).toEqual(['', 0])
}

test('the helpers keep to 100 columns, and take no name that a request could', () => {
  expect(HELPERS.flatMap((text) => text.match(/^.{101,}/gm) ?? [])).toEqual([])
  expect(HELPER_NAMES.filter((name) => /^(validate|assert|check|parse|safe|coerce|serialize)|Schema$/.test(name))).toEqual([])
})

test.each([
  ['typescript-5.0', {}],
  ['typescript-7', { declaration: true, isolatedDeclarations: true, erasableSyntaxOnly: true }],
])('every helper compiles under %s, with lib es2020 alone', (compiler, more) => {
  const { erasableSyntaxOnly: _, ...flags } = STRICTEST
  const options = { ...flags, ...more, exactOptionalPropertyTypes: true, target: 'es2020', lib: ['es2020'] }
  const project = projectOf(`${EVERYTHING}\nexport interface Plain { name: string }`, ['All', 'Plain'], { 'tsconfig.json': tsconfig(options) })
  project.exits(0)
  expect(HELPER_NAMES.filter((name) => !project.read(VALIDATORS).includes(name))).toEqual(['urlFromText'])
  expectToCompile(project, compiler)
})

test('as JavaScript it runs in Node as it is, and its declarations have the types', () => {
  const project = createProject({
    'bagsakan.toml': 'validatorFile = "src/validators.js"',
    'src/api.ts': `${requestsOf(['Trip'], './validators.js')}
      import { parseTrip, serializeTrip, TripSchema } from './validators.js'
      export interface Trip { /** @rename start_at */ start: Date; /** @default [] */ legs: Set<Trip | { km: bigint }> }
      export const start: string = serializeTrip(parseTrip({})).start_at
      export const trip: Trip | undefined = TripSchema['~standard'].types?.output
      // @ts-expect-error the data has its own names
      serializeTrip(parseTrip({})).start`,
    'main.js': `import { coerceTrip, serializeTrip, TripSchema } from './src/validators.js'
      const trip = serializeTrip(coerceTrip({ start_at: 0, legs: { km: '1' } }))
      console.log(JSON.stringify([trip, TripSchema['~standard'].jsonSchema.input().required]))`,
  })
  project.exits(0)
  const printed = execFileSync(process.execPath, ['main.js'], { cwd: project.root, encoding: 'utf8' })
  expect(JSON.parse(printed)).toEqual([{ start_at: '1970-01-01T00:00:00.000Z', legs: [{ km: '1' }] }, ['start_at']])
  expect(project.typeErrors('src/api.ts')).toEqual([])
  expect(project.typeErrors('src/validators.d.ts', { flags: { ...STRICTEST, skipLibCheck: false } })).toEqual([])
})

test('a bundle holds only what is imported', () => {
  const project = projectOf(`${EVERYTHING}\nexport interface Small { name: string }`, ['All', 'Small'])
  project.exits(0)
  const bundle = (name: string): string => {
    const stdin = { contents: `export { ${name} } from './src/validators'`, resolveDir: project.root }
    return buildSync({ stdin, bundle: true, write: false, format: 'esm' }).outputFiles[0].text
  }
  const helpersIn = (name: string): string[] => HELPER_NAMES.filter((it) => new RegExp(`\\b${it}\\b`).test(bundle(name)))
  expect([helpersIn('validateSmall'), helpersIn('serializeSmall')]).toEqual([[], ['keyless']])
  expect(bundle('safeParseSmall')).not.toMatch(/All|Point|copyTrail|isoDate|json-schema|ValidationError/)
  expect(bundle('SmallSchema')).not.toMatch(/All|Point|copyTrail/)
  expect(bundle('parseAll')).not.toMatch(/json-schema|encode|convertAll|asFields/)
})

test("the user's types, classes, functions and keys may have any name", () => {
  const values = [...HELPER_NAMES.filter((it) => /^[a-z]/.test(it)), 'copy', 'key', 'item', 'i', 'value', 'depth', 'refusal', 'entry', 'decodeBox', 'jsonBox']
  const classes = ['Refusal', 'Date', 'Map', 'Set', 'URL', 'Object', 'Uint8Array', 'String', 'BigInt', 'Array', 'SerializedBox', 'ParsableBox']
  const aliases = ['Json', 'Copier', 'Untrusted', 'ReturnType', 'ReadonlySet', 'StandardSchemaOf', 'JsonKeywords', 'BoxSchema']
  const own = [
    ...values.map((name) => `export const ${name} = (it: number): number => it + 1`),
    ...classes.map((name) => `export class ${name} { a = 1; b(): void {} }`),
    ...aliases.map((name) => `export type ${name} = { a: bigint }`),
    `export interface Own { ${values.map((name) => `/** @after ${name} @encode ${name} */ ${name}: number`).join('; ')}`,
    `${[...classes, ...aliases].map((name) => `${name}: ${name}[]`).join('; ')} }`,
  ]
  const source = `import type { Own } from './own'
    export interface Box { own: Own[]; at: Date; link: URL; bytes: Uint8Array; all: Map<string, Set<bigint>>; next?: Box }`
  const requests = requestsOf(['Box', ...classes.slice(0, 5), ...aliases.slice(0, -1)]).replace('export {', 'import {')
  const project = createProject({ 'src/types.ts': source, 'src/own.ts': own.join('\n'), 'src/requests.ts': requests })
  const { parse, serialize, validate } = kindsIn(project.generate<Module>(), 'Box')
  const dataWith = (number: number): unknown => {
    const entries = [...values.map((it) => [it, number]), ...classes.map((it) => [it, [{ a: 1 }]]), ...aliases.map((it) => [it, [{ a: '1' }]])]
    return { own: [Object.fromEntries(entries)], at: '1970-01-01T00:00:00.000Z', link: 'a:b', bytes: 'AA==', all: { a: ['1'] } }
  }
  expect(validate(parse.read(dataWith(0)))).toBe(true)
  expect(serialize(parse.read(dataWith(0)))).toEqual(dataWith(2))
})

test('keys, renames, defaults and descriptions stay text', () => {
  const texts = ["'", '"', '\\', '`${a}`', '\n', '\u2028', '</script>', '); throw 1; (', '$&', '{}', 'a, b', '', ' ', 'é🌱', '#/a~1', 'class', '$ref']
  const members = texts.flatMap((text, at) => {
    const [json, renamed] = [JSON.stringify(text), JSON.stringify(`${text}!`)].map((it) => it.replace('\u2028', '\\u2028'))
    return [`/** Says ${json} @default ${json} */ ${json}: string`, `/** @rename ${renamed} */ key${at}?: { kind: ${json}; at: Date } | { kind: 0 }`]
  })
  const { Odd } = generate(`/** It's \`\${odd}\` \\ */ export interface Odd {\n${members.join('\n')}\n[key: \`x\${string}\`]: unknown }`).types
  const data = Object.fromEntries(texts.map((text) => [`${text}!`, { kind: text, at: '1970-01-01T00:00:00.000Z' }]))
  const written = { ...data, ...Object.fromEntries(texts.map((text) => [text, text])) }
  expect([Odd.parse, Odd.coerce].map(({ read }) => throughJson(Odd.serialize(read(data))))).toEqual([written, written])
  expect(Odd.schema.jsonSchema.input()).toMatchObject({
    description: "It's `${odd}` \\",
    properties: Object.fromEntries(texts.map((text) => [text, { default: text, description: expect.stringMatching(/^Says "/) }])),
  })
  for (const target of TARGETS) expect(compileSchema(Odd.schema.jsonSchema.input({ target }), target)(written)).toBe(true)
})

test('very large objects, tuples and unions compile, and are read', () => {
  const positions = Array.from({ length: 2500 }, (_, at) => at)
  const source = `
    export interface Wide { ${positions.map((at) => `k${at}${at % 2 ? '?' : ''}: ${at % 3 ? 'Date | null' : 'string | number'}`).join('; ')} }
    export type Long = [${positions.slice(0, 400).map((at) => (at < 100 ? 'Date' : 'Date?')).join(', ')}]
    export type Many = ${positions.slice(0, 200).map((at) => `{ kind: ${at}; at: Date }`).join(' | ')}`
  const project = projectOf(source, ['Wide', 'Long', 'Many'])
  project.exits(0)
  expectToCompile(project, 'typescript-7')
  const module = project.load<Module>(VALIDATORS)
  const day = '1970-01-01T00:00:00.000Z'
  for (const [type, data, wrong, fault] of [
    ['Wide', Object.fromEntries(positions.map((at) => [`k${at}`, day])), { k2498: 1 }, 'type:k2498'],
    ['Long', Array(390).fill(day), { 389: 'x' }, 'format:389'],
    ['Many', { kind: 199, at: day }, { at: 'x' }, 'format:at'],
  ] as const) {
    const { parse, coerce, serialize } = kindsIn(module, type)
    expect([serialize(parse.read(data)), serialize(coerce.read(data))]).toEqual([data, data])
    expect(parse.faults(Object.assign(structuredClone(data), wrong))).toEqual([fault])
  }
})
