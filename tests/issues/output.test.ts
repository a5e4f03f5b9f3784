// The validator file once it explains: lean, safe from the user's names and text, and fit for every compiler.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { FORMAT_SAMPLES } from '../runtime/format-samples.ts'
import { createProject, REPOSITORY, STRICTEST, tsconfig, VALIDATORS } from '../support/index.ts'
import { judge, judgeOf, projectFor, type Validators } from './support.ts'

const USER =
  'export interface User { /** @minLength 1 @format email @message Mind the address */ mail: string; boss?: User }'

test('a project that requests only guards has nothing of issues in its file, nor helpers that it does not use', () => {
  const project = createProject({ 'src/types.ts': `${USER}\nexport { validateUser } from './validators'` })
  expect(Object.keys(project.generate())).toEqual(['validateUser'])
  expect(project.read(VALIDATORS)).not.toMatch(
    /issue|ValidationError|ValidationResult|received|Mind the address|uuid|findRepeats/i,
  )
})

test('a bundle that imports only the guard holds nothing of issues, and one that imports check needs no platform', () => {
  const project = projectFor(USER, ['User'])
  project.generate()
  const bundle = (name: string): string =>
    buildSync({
      stdin: {
        contents: `import { ${name} } from './src/validators.ts'; globalThis.run = ${name}`,
        resolveDir: project.root,
      },
      bundle: true,
      write: false,
    }).outputFiles[0].text
  expect(bundle('validateUser')).not.toMatch(/ValidationError|received|Mind the address/)
  const code = `${bundle('checkUser')}; run({ mail: 'x' }).issues[0].code`
  expect(runInNewContext(code, {}, { contextCodeGeneration: { strings: false } })).toBe('format')
})

test.each([
  ['ValidationError', 'ValidationIssue', 'ValidationResult'],
  ['TypeError', 'RangeError', 'Error', 'Record'],
  ['Map', 'Set', 'Date', 'Object', 'Array', 'Iterable', 'Symbol', 'Number', 'JSON', 'Math'],
])('the user may name types %s, %s, %s and the like', (...types) => {
  const members =
    '/** @uniqueItems */ items: unknown[]; /** @multipleOf 0.1 */ size: number; /** @format json */ text: string'
  const source = types.map((type) => `export interface ${type} { ${members}; next?: ${type} }`).join('\n')
  const v = projectFor(source, types).generate<Validators>()
  for (const type of types) {
    judgeOf(v, type).expectRows([
      [{ items: [{}], size: 0.3, text: '1' }],
      [
        { items: [{}, {}], size: 0.35, text: '', next: 1 },
        'uniqueItems:items.1',
        'multipleOf:size',
        'format:text',
        'type:next',
      ],
    ])
  }
  expect(() => v[`assert${types[0]}`](null)).toThrow(TypeError)
})

test('a class of the user named TypeError or ValidationError is not taken for ours', () => {
  const project = projectFor(
    `export class TypeError { private own = 1; get n(): number { return this.own } }
    export class ValidationError { private own = 1; get n(): number { return this.own } }
    export interface Failure { a?: TypeError; b?: ValidationError }`,
    ['Failure'],
  )
  const v = project.generate<Validators>()
  judgeOf(v, 'Failure').expectRows([[{ a: new TypeError(), b: { n: 1 } }, 'type:a', 'type:b']])
  expect(() => v.assertFailure(null)).toThrow(TypeError)
})

const HOSTILE = [
  "'",
  '"',
  '`',
  '\\',
  '${boom()}',
  '*/',
  '</script>',
  'a\nb',
  '\u2028',
  '\0',
  '{0} $& %s',
  '__proto__',
  '',
  '🌱',
]

test('hostile keys and literals stay text, in paths and in messages', () => {
  const members = HOSTILE.map((text) => `${JSON.stringify(text)}: ${JSON.stringify(text)} | 'plain'`)
  const v = projectFor(`export interface Odd {\n${members.join('\n')}\n}`, ['Odd']).generate<Validators>()
  const { issues } = judgeOf(v, 'Odd')
  expect(issues(Object.fromEntries(HOSTILE.map((text) => [text, text])))).toEqual([])
  expect(issues({})).toMatchObject(HOSTILE.map((text) => ({ code: 'missing', path: [text] })))
  const wrong = issues(Object.fromEntries(HOSTILE.map((text) => [text, 'other'])))
  expect(wrong).toMatchObject(HOSTILE.map((text) => ({ code: 'value', path: [text] })))
  expect(wrong[HOSTILE.indexOf('{0} $& %s')].message).toContain('{0} $& %s')
  expect(v.formatIssues(wrong).split(/[\n\u2028]/)).toHaveLength(HOSTILE.length)
})

test('hostile text in tags stays text', () => {
  const words = '\'); boom(); ("`${boom()}` \\ \\n {0} $& </script> me@example.org'
  const { issues, expectRows } = judge(
    'Odd',
    `export interface Odd {
      /** @message ${words} */ said?: string
      /** @pattern ^/;boom\\(\\);/[/'"\`]\\$\\{x\\}$ */ slashed?: string
      kind?: string
      /** @requiredIf kind ${JSON.stringify("');\n`${boom()}\\")} */ tied?: string
    }`,
  )
  expect(issues({ said: 1 })[0].message).toBe(words)
  expectRows([
    [{ slashed: '/;boom();/`${x}' }],
    [{ slashed: '/' }, 'pattern:slashed'],
    [{ kind: "');\n`${boom()}\\" }, 'requiredIf:tied'],
  ])
})

const EVERYTHING = `
  export const isEven = (n: number): boolean => n % 2 === 0
  export const explain = (_: string): true | string | { message: string; path: (string | number)[] } => true
  /** @flags */
  export enum Access { Read = 1, Write = 2 }
  /** @strict @atLeastOne a b */
  export interface Everything {
    /** @integer @minimum 0 @exclusiveMaximum 9 @multipleOf 0.5 @refine isEven @requires b @excludes c */ a?: number
    /** @minLength 1 @maxLength 9 @pattern ^a @refine explain @message No */ b?: string | null
    /** @minimum 0 @multipleOf 5 @requiredIf a 1 */ c?: bigint
    /** @minItems 1 @uniqueItems id */ rows: { id: number }[] | Set<{ id: number }>
    /** @minProperties 1 */ index: Record<string, Access> | Map<string, Everything>
    shape: { is: 'dot' } | { is: 'line'; ends: [number, number?, ...string[]] } | { points: Everything[] } | \`#\${number}\`
    ${Object.keys(FORMAT_SAMPLES)
      .map((format) => `/** @format ${format} */ '${format}': string`)
      .join('\n')}
  }
  export type Anything = unknown
  export type Nothing = never`

test('the file compiles under the oldest and newest compilers, with every strictness flag or none', () => {
  const project = createProject({ 'cases/canary.ts': "export const canary: number = 'text'" })
  const all = ['Everything', 'Anything', 'Nothing'].flatMap((type) => [
    `assert${type}`,
    `check${type}`,
    `validate${type}`,
  ])
  const cases: [settings: string, include: string[]][] = [
    ['', all],
    ['', ['assertAnything']],
    ['', ['checkNothing']],
    ['debug = true', ['validateEverything']],
    ['reportValues = true\nlocale = "ja"\nunknownKeys = "reject"', ['checkEverything']],
    ['locale = "ru"\nfiniteNumbers = true', ['assertEverything']],
  ]
  for (const [at, [settings, include]] of cases.entries()) {
    project.write(`cases/${at}/bagsakan.toml`, `${settings}\ninclude = ${JSON.stringify(include)}`)
    project.write(`cases/${at}/tsconfig.json`, tsconfig())
    project.write(`cases/${at}/src/types.ts`, EVERYTHING)
    project.exits(0, [], [], { cwd: `cases/${at}` })
  }
  const { erasableSyntaxOnly: _, ...strictest } = STRICTEST
  for (const flags of [
    { ...strictest, exactOptionalPropertyTypes: true, verbatimModuleSyntax: true },
    { strict: false },
  ]) {
    project.write('tsconfig.json', tsconfig({ ...flags, target: 'es2020', lib: ['es2020'] }, ['cases']))
    for (const compiler of ['typescript-5.0', 'typescript-7']) {
      const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
      const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
        cwd: project.root,
        encoding: 'utf8',
      })
      // The canary shows that the compiler got as far as checking types.
      expect(stdout).toMatch(/^cases\/canary\.ts\(1,14\): error/m)
      expect.soft(stdout.match(/^\S*validators\.ts\(.*$/gm) ?? [], compiler).toEqual([])
    }
  }
})
