// Types and sources that are too large or never end are refused; large ones that do end work.
import { expect, test } from 'vitest'
import { createProject, names, VALIDATORS } from '../support/index.ts'

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

test('a type defined only by itself is an error with its place, and only if it is needed', () => {
  const project = createProject({
    'src/types.ts': `
      import type { Pong } from './pong'
      export type Self = Self
      export type Ping = Pong
      export type Grows = Grows | string
      export type Lookup = { a: Lookup['a'] }
      export interface Child extends Parent { a: string }
      export interface Parent extends Child { b: string }
      export interface Fine { id: number }`,
    'src/pong.ts': `
      import type { Ping } from './types'
      export type Pong = Ping`,
  })
  for (const type of ['Self', 'Ping', 'Grows', 'Lookup']) {
    project.write('bagsakan.toml', `include = ["validate${type}"]\n`)
    project.exits(1, [], [/(types|pong)\.ts:\d+:\d+/, new RegExp(type)])
  }
  expect(project.exists(VALIDATORS)).toBe(false)

  project.write('bagsakan.toml', 'include = ["validateChild"]\n')
  expect(project.run().code, 'interfaces that extend each other are no crash').toBeOneOf([0, 1])

  project.write('bagsakan.toml', 'include = ["validateFine"]\n')
  const guards = project.generate()
  expect(guards.validateFine({ id: 1 })).toBe(true)
  expect(guards.validateFine({})).toBe(false)
})

test('a generic type that expands without end is refused with its place, even when it branches; plain generic recursion works', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Nest<T> { value: T; deeper?: Nest<T[]> }
      export interface Fork<T> { value: T; left?: Fork<[T]>; right?: Fork<{ of: T }> }
      export interface Swap<A, B> { value: A; next?: Swap<B, A> }
      export type Endless = Nest<string>
      export type Branching = Fork<string>
      export type Alternating = Swap<string, number>`,
  })
  for (const type of ['Endless', 'Branching']) {
    project.write('bagsakan.toml', `include = ["validate${type}"]\n`)
    project.exits(1, [], [/types\.ts:\d+:\d+/, new RegExp(type)])
  }
  expect(project.exists(VALIDATORS)).toBe(false)

  project.write('bagsakan.toml', 'include = ["validateAlternating"]\n')
  const guards = project.generate()
  expect(guards.validateAlternating({ value: 'a', next: { value: 1, next: { value: 'b' } } })).toBe(true)
  expect(guards.validateAlternating({ value: 'a', next: { value: 1, next: { value: 2 } } })).toBe(false)
})

test('a template literal with billions of members is refused with its place before it is expanded; one with 1,000 works', () => {
  const project = createProject({
    'src/types.ts': `
      export type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9'
      export type Code = \`\${Digit}\${Digit}\${Digit}\``,
    'bagsakan.toml': 'include = ["validateCode"]',
  })
  const guards = project.generate()
  for (const code of ['000', '407', '999']) expect(guards.validateCode(code), code).toBe(true)
  for (const code of ['99', '1000', '4o7', '407\n', 407]) expect(guards.validateCode(code), String(code)).toBe(false)
  const text = project.read(VALIDATORS)

  project.write(
    'src/phone.ts',
    "import type { Code } from './types'\n/** @validate */\nexport type Phone = `${Code}-${Code}-${Code}-${Code}`\n",
  )
  project.exits(1, [], [/phone\.ts:3:\d+/, /Phone/])
  expect(project.read(VALIDATORS)).toBe(text)
})

test('syntax nested far over 1,000 deep is refused with its place, in a type or an expression; 300 deep works', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["validateDeep"]',
  })
  const nest = (open: string, core: string, close: string, depth: number): string =>
    open.repeat(depth) + core + close.repeat(depth)
  const sources = [
    `export type Deep = ${nest('(', 'string', ')', 100_000)}`,
    `export type Deep = ${nest('{ a: ', 'string', ' }', 100_000)}`,
    `export type Deep = ${nest('Array<', 'string', '>', 100_000)}`,
    `export type Deep = ${nest('[', 'string', ']', 1500)}`,
    `export type Deep = string; export const all = ${nest('[', 'validateDeep(1)', ']', 100_000)}`,
  ]
  for (const source of sources) {
    project.write('src/deep.ts', source)
    project.exits(1, [], [/deep\.ts:1:\d+/])
  }
  expect(project.exists(VALIDATORS)).toBe(false)

  // Brackets in a comment or a string are not nesting.
  project.write(
    'src/deep.ts',
    `// ${'('.repeat(5000)}\nexport const art = '${'{'.repeat(5000)}'\nexport type Deep = ${nest('(', 'string', ')', 300)}`,
  )
  project.exits(0)
  const guards = project.load(VALIDATORS)
  expect(guards.validateDeep('a')).toBe(true)
  expect(guards.validateDeep(1)).toBe(false)
})

test('a union of 5,000 members and an interface of 2,000 properties give guards that compile and look at every part', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["validateIcon", "validateWide"]',
  })
  const kinds: [type: string, sample: unknown][] = [
    ['string', 'a'],
    ['number', 1],
    ['boolean[]', [true]],
    ['Icon | null', 'icon-7'],
  ]
  project.write(
    'src/types.ts',
    `
  export type Icon = ${times(5000, (n) => `'icon-${n}'`).join(' | ')}
  export interface Wide { ${times(2000, (n) => `field${n}: ${kinds[n % 4][0]}`).join('\n')} }`,
  )

  const guards = project.generate()
  expect(times(5000, (n) => `icon-${n}`).every((icon) => guards.validateIcon(icon))).toBe(true)
  for (const other of ['icon-5000', 'icon-', 'icon-07', 'constructor', 7, ['icon-7']])
    expect(guards.validateIcon(other)).toBe(false)

  const wide = Object.fromEntries(times(2000, (n) => [`field${n}`, kinds[n % 4][1]]))
  expect(guards.validateWide(wide)).toBe(true)
  for (const [key, good] of Object.entries(wide)) {
    wide[key] = {}
    expect(guards.validateWide(wide), key).toBe(false)
    wide[key] = good
  }
})

test("instantiation stops at the compiler's depth: 100, or 1,000 for tail recursion", () => {
  const project = createProject({
    'src/types.ts': `
      type Tail<N, Seen extends 0[] = []> = Seen['length'] extends N ? Seen['length'] : Tail<N, [...Seen, 0]>
      type Body<N, Seen extends 0[] = []> = Seen['length'] extends N ? [] : [0, ...Body<N, [...Seen, 0]>]
      export type LongTail = Tail<900>
      export type TooLongTail = Tail<1100>
      export type ShortBody = Body<40>['length']
      export type TooLongBody = Body<150>['length']`,
  })
  for (const type of ['TooLongTail', 'TooLongBody']) {
    project.write('bagsakan.toml', `include = ["validate${type}"]\n`)
    project.exits(1, [], [/types\.ts:\d+:\d+/, new RegExp(type), /100|1,000/])
  }
  project.write('bagsakan.toml', 'include = ["validateLongTail", "validateShortBody"]\n')
  const guards = project.generate()
  expect([900, 899].map(guards.validateLongTail)).toEqual([true, false])
  expect([40, 39].map(guards.validateShortBody)).toEqual([true, false])
})

test('an intersection of unions that multiplies past 100,000 members is refused', () => {
  const choices = times(24, (n) => `({ a${n}: 1 } | { b${n}: 1 })`)
  const project = createProject({ 'src/types.ts': `/** @validate */\nexport type Options = ${choices.join(' & ')}` })
  expect(project.exits(1, [], [/types\.ts:2:\d+/]).output).toMatch(/100,?000/)
})

test('a source over 64 MiB is refused when it is needed, and passed over when it is not', () => {
  const project = createProject({
    'src/api.ts': '/** @validate */\nexport interface Small { id: number }',
    'src/huge.ts': Buffer.concat([Buffer.from('export type Huge = string\n'), Buffer.alloc(64 * 2 ** 20, ' ')]),
  })
  project.exits(0)
  expect(names(project.load(VALIDATORS))).toEqual(['validateSmall'])
  project.write('src/more.ts', "import type { Huge } from './huge'\nexport const ok = validateHuge(1)\n")
  project.exits(1, [], [/huge\.ts/, /64 MiB/])
})

test('syntax nested too deep does not matter in a file that no request needs', () => {
  const project = createProject({
    'src/api.ts': '/** @validate */\nexport interface Small { id: number }',
    'src/deep.ts': `export const deep = ${'['.repeat(100_000)}${']'.repeat(100_000)}`,
  })
  expect(project.diagnostics(0).filter(({ severity }) => severity === 'error')).toEqual([])
  expect(names(project.load(VALIDATORS))).toEqual(['validateSmall'])
})

test.each([
  ['keyof', `export type Long = ${'keyof '.repeat(100_000)}string`],
  ['array suffixes', `export type Long = string${'[]'.repeat(100_000)}`],
  ['function types', `export type Long = ${'() => '.repeat(100_000)}string`],
  ['conditional types', `export type Long = ${'0 extends 1 ? 0 : '.repeat(100_000)}string`],
  ['operators', `export type Long = string; export const sum = validateLong(${'1 + '.repeat(100_000)}1)`],
  [
    'aliases',
    `export type Long = T0\n${times(20_000, (n) => `type T${n} = T${n + 1}\n`).join('')}type T20000 = string`,
  ],
  [
    'interfaces',
    `export type Long = T0\n${times(20_000, (n) => `interface T${n} { a: T${n + 1} }\n`).join('')}type T20000 = string`,
  ],
])('a long chain of %s, which nests without deep brackets, does not overflow the stack', (_, source) => {
  const project = createProject({ 'bagsakan.toml': 'include = ["validateLong"]', 'src/long.ts': source })
  expect(project.run(['--quiet']).code).toBeOneOf([0, 1])
})

test('types that share their parts give code in proportion to their number, not to their 2^40 paths', () => {
  const levels = times(40, (n) => `interface Level${n} { left?: Level${n + 1}; right?: Level${n + 1} }`)
  const project = createProject({
    'src/types.ts': `/** @validate */\nexport ${levels.join('\n')}\ntype Level40 = string`,
  })
  const { validateLevel0 } = project.generate()
  expect([{ left: { right: {} } }, { left: { right: 1 } }].map(validateLevel0)).toEqual([true, false])
  expect(project.read(VALIDATORS).length).toBeLessThan(50_000)
})

test('tags on a recursive alias hold, and leave it its 1,000 tail calls', () => {
  const project = createProject({
    'src/types.ts': `
      /** @minLength 2 */
      type Last<T extends unknown[], N, Text> = T['length'] extends N ? Text : Last<[...T, 1], N, Text>
      /** @maxLength 3 */
      type Skip<T extends string, Text> = T extends \`x\${infer Rest}\` ? Skip<Rest, Text> : Last<[], 300, Text>
      export type Short = Skip<'${'x'.repeat(300)}', string>`,
    'bagsakan.toml': 'include = ["checkShort"]',
  })
  const { checkShort } = project.generate()
  const codes = (text: string) => checkShort(text).issues?.map(({ code }: { code: string }) => code)
  expect(['a', 'ab', 'abcd'].map(codes)).toEqual([['minLength'], undefined, ['maxLength']])
})

test('many types may inherit many properties that each hold a union of them all', () => {
  const project = createProject({
    'src/types.ts': `
      interface Base { ${times(25, (at) => `p${at}?: Thing | string`).join('; ')} }
      ${times(600, (at) => `export interface T${at} extends Base { kind: ${at} }`).join('\n')}
      export type Thing = ${times(600, (at) => `T${at}`).join(' | ')}`,
    'bagsakan.toml': 'include = ["validateThing"]',
  })
  const { validateThing } = project.generate()
  expect(validateThing({ kind: 599, p24: { kind: 0, p0: 'a' } })).toBe(true)
  expect(validateThing({ kind: 599, p24: { kind: 600 } })).toBe(false)
})
