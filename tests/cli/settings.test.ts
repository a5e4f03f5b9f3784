// bagsakan.toml: wrong settings, and the ones that change verdicts.
import { expect, test } from 'vitest'
import { createProject, type Guards, names, VALIDATORS } from '../support/index.ts'

test('a wrong setting or command line is exit 2, names what is wrong and where, and writes nothing', () => {
  const project = createProject({
    'src/api.ts': `
      export interface User { name: string }
      export const isUser = (input: unknown) => validateUser(input)`,
  })
  const refused = (args: string[], ...patterns: RegExp[]): void => {
    project.exits(2, args, patterns)
    expect(project.exists(VALIDATORS)).toBe(false)
  }
  const setting = (line: string, ...patterns: RegExp[]): void => {
    project.write('bagsakan.toml', `# Settings\nfollowExternalImports = true\n${line}\n`)
    refused([], ...patterns)
  }
  const place = /bagsakan\.toml:3\b/
  setting('validatorFiel = "src/out.ts"', place, /validatorFiel/, /validatorFile/)
  setting('finiteNumbers = "yes"', place, /finiteNumbers/)
  setting('maxDepth = -1', place, /maxDepth/)
  setting('unknownKeys = "rejct"', place, /unknownKeys/, /reject/)
  setting('validatorPattern = "validate"', place, /validatorPattern/)
  setting('validatorFile = src/out.ts', place)
  setting('sourceFiles = "nowhere/**/*.ts"', /nowhere|sourceFiles/)

  project.remove('bagsakan.toml')
  refused(['-c', 'absent.toml'], /absent\.toml/)
  refused(['--chekc'], /--chekc/)
  refused(['--format', 'xml'], /xml/)
  refused(['add'])
  project.exits(0)
})

test('a class is its public members; private or protected ones, or `classes = "instanceof"`, also demand the prototype', () => {
  const project = createProject({
    'src/types.ts': `
      export class Point {
        static origin = 'none'
        x = 0
        move(): void {}
      }
      export class Vault {
        private code = 1
        label = 'a'
        static codeOf(vault: Vault) { return vault.code }
      }
      export class Guarded { protected level = 1 }
      export interface Route { stops: Point[] }`,
    'bagsakan.toml': `
      include = ["validatePoint", "validateVault", "validateGuarded", "validateRoute"]`,
  })
  const lookalike = { x: 1, move() {} }
  type Exports = Guards & Record<'Point' | 'Vault' | 'Guarded', new () => object>
  let guards = project.generate<Exports>({ also: ['src/types.ts'] })
  expect(guards.validatePoint(new guards.Point())).toBe(true)
  expect(guards.validatePoint(lookalike)).toBe(true)
  expect(guards.validatePoint({ x: 1 })).toBe(false)
  expect(guards.validateVault(new guards.Vault())).toBe(true)
  expect(guards.validateVault({ code: 1, label: 'a' })).toBe(false)
  expect(guards.validateVault(Object.assign(new guards.Vault(), { label: 1 }))).toBe(false)
  expect(guards.validateGuarded(new guards.Guarded())).toBe(true)
  expect(guards.validateGuarded({ level: 1 })).toBe(false)

  project.write('bagsakan.toml', `${project.read('bagsakan.toml')}classes = "instanceof"\n`)
  guards = project.generate<Exports>({ also: ['src/types.ts'] })
  expect(guards.validatePoint(new (class extends guards.Point {})())).toBe(true)
  expect(guards.validatePoint(lookalike)).toBe(false)
  expect(guards.validatePoint(Object.assign(new guards.Point(), { x: '1' }))).toBe(false)
  expect(guards.validateRoute({ stops: [new guards.Point()] })).toBe(true)
  expect(guards.validateRoute({ stops: [lookalike] })).toBe(false)
})

test('naN and the infinities are numbers, until `finiteNumbers` rejects them wherever a number is asked for', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Sample {
        plain?: number
        list?: number[]
        pair?: [string, number]
        either?: string | number
        table?: Record<string, number>
        cents?: number & { readonly brand: 'cents' }
        free?: unknown
      }
      export const isSample = (input: unknown) => validateSample(input)`,
  })
  const samples = (n: number): object[] => [
    { plain: n },
    { list: [1, n] },
    { pair: ['a', n] },
    { either: n },
    { table: { a: n } },
    { cents: n },
  ]
  const odd = [NaN, Infinity, -Infinity].flatMap(samples)
  let guards = project.generate()
  for (const sample of odd) expect(guards.validateSample(sample), Object.keys(sample)[0]).toBe(true)

  project.write('bagsakan.toml', 'finiteNumbers = true\n')
  guards = project.generate()
  for (const sample of odd) expect(guards.validateSample(sample), Object.keys(sample)[0]).toBe(false)
  for (const sample of [-0, 1.5, Number.MAX_VALUE].flatMap(samples)) expect(guards.validateSample(sample)).toBe(true)
  expect(guards.validateSample({ plain: '1' })).toBe(false)
  expect(guards.validateSample({ free: NaN })).toBe(true)
})

test('`unknownKeys = "reject"` reaches nested objects, is not fooled by optional keys, and lets index signatures admit theirs', () => {
  const project = createProject({
    'src/types.ts': `
      export interface User { name: string; nick?: string; pets: { kind: string }[]; meta?: unknown }
      export interface Scores { total: number; [player: string]: number }
      export interface Attributes { id: string; [name: \`data-\${string}\`]: string }
      export type Places = Record<string, { x: number }>`,
    'bagsakan.toml': `
      include = ["validateUser", "validateScores", "validateAttributes", "validatePlaces"]`,
  })
  const user = { name: 'a', pets: [{ kind: 'cat' }] }
  expect(project.generate().validateUser({ ...user, extra: 1 })).toBe(true)

  project.write('bagsakan.toml', `${project.read('bagsakan.toml')}unknownKeys = "reject"\n`)
  const guards = project.generate()
  expect(guards.validateUser(user)).toBe(true)
  expect(guards.validateUser({ ...user, nick: 'b', meta: { anything: 1 } })).toBe(true)
  expect(guards.validateUser({ ...user, extra: 1 })).toBe(false)
  expect(guards.validateUser({ ...user, extra: undefined })).toBe(false)
  expect(guards.validateUser({ ...user, constructor: 1 })).toBe(false)
  expect(guards.validateUser(JSON.parse('{ "name": "a", "pets": [], "__proto__": {} }'))).toBe(false)
  expect(guards.validateUser({ ...user, pets: [{ kind: 'cat' }, { kind: 'dog', extra: 1 }] })).toBe(false)

  expect(guards.validateScores({ total: 3, ana: 1, ben: 2 })).toBe(true)
  expect(guards.validateScores({ total: 3, ana: '1' })).toBe(false)
  expect(guards.validateAttributes({ id: 'a', 'data-x': '1' })).toBe(true)
  expect(guards.validateAttributes({ id: 'a', 'aria-x': '1' })).toBe(false)
  expect(guards.validatePlaces({ home: { x: 1 } })).toBe(true)
  expect(guards.validatePlaces({ home: { x: 1, y: 2 } })).toBe(false)
})

test('an exact intersection knows the keys of all its parts; an exact union is exact member by member', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Named { name: string }
      export interface Aged { age?: number }
      export interface Staff extends Named { desk: number }
      export type Person = Named & Aged
      export type Either = Named | { id: number }
      export type Payment = Named & ({ kind: 'card'; last4: string } | { kind: 'cash' })
      export type Merged = { inner: { a: number } } & { inner: { b: number } }`,
    'bagsakan.toml': `
      unknownKeys = "reject"
      include = ["validateNamed", "validateStaff", "validatePerson", "validateEither", "validatePayment", "validateMerged"]`,
  })
  const guards = project.generate()
  expect(guards.validatePerson({ name: 'a', age: 1 })).toBe(true)
  expect(guards.validatePerson({ name: 'a' })).toBe(true)
  expect(guards.validatePerson({ name: 'a', desk: 1 })).toBe(false)
  expect(guards.validateStaff({ name: 'a', desk: 1 })).toBe(true)
  expect(guards.validateNamed({ name: 'a', desk: 1 })).toBe(false)

  expect(guards.validateEither({ name: 'a' })).toBe(true)
  expect(guards.validateEither({ id: 1 })).toBe(true)
  expect(guards.validateEither({ name: 'a', id: 1 })).toBe(false)
  expect(guards.validatePayment({ name: 'a', kind: 'card', last4: '1234' })).toBe(true)
  expect(guards.validatePayment({ name: 'a', kind: 'cash' })).toBe(true)
  expect(guards.validatePayment({ name: 'a', kind: 'cash', last4: '1234' })).toBe(false)

  expect(guards.validateMerged({ inner: { a: 1, b: 2 } })).toBe(true)
  expect(guards.validateMerged({ inner: { a: 1, b: 2, c: 3 } })).toBe(false)
})

test.each([
  ['a byte order mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['CRLF', (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('settings and sources may have %s', (_, encode) => {
  const project = createProject({
    'bagsakan.toml': encode('# Café\ninclude = ["validateCity"]\n'),
    'src/types.ts': encode("export type City = '東京'\nexport type Size = number\n"),
  })
  const guards = project.generate({ args: ['add', 'Size'] })
  expect(names(guards)).toEqual(['validateCity', 'validateSize'])
  expect(['東京', 'Tokyo'].map(guards.validateCity)).toEqual([true, false])
  project.exits(0, ['--check'])
})

test('one run reports every wrong setting', () => {
  const project = createProject({
    'bagsakan.toml': `
      classes = "nominal"
      colour = true
      conditions = 7`,
    'src/api.ts': 'export {}',
  })
  expect(project.diagnostics(2).map(({ line }) => line)).toEqual([1, 2, 3])
})

test('only own enumerable string keys count as unknown', () => {
  const project = createProject({
    'bagsakan.toml': 'unknownKeys = "reject"',
    'src/user.ts': '/** @validate */\nexport interface User { name: string }',
  })
  const { validateUser } = project.generate()
  expect(validateUser({ name: '', [Symbol('extra')]: 1 })).toBe(true)
  expect(validateUser(Object.defineProperty({ name: '' }, 'hidden', { value: 1 }))).toBe(true)
  expect(validateUser(Object.assign(Object.create({ inherited: 1 }), { name: '' }))).toBe(true)
  expect(validateUser({ name: '', 0: 1 })).toBe(false)
})
