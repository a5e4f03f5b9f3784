// Functions tagged @decoder and @encoder, with the libraries that people write them for.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject, REPOSITORY, tsconfig, VALIDATORS } from '../support/index.ts'
import { generate, kindsIn, type Module, projectOf, throughJson } from './support.ts'

const TYPES = `
  import type { ObjectId } from 'bson'
  import type { Dayjs } from 'dayjs'
  import type { Decimal } from 'decimal.js'
  import type { DateTime } from 'luxon'
  export interface Bill {
    id: ObjectId
    total: Decimal
    parts: Map<string, Decimal | null>
    due: DateTime<true>
    paid?: Dayjs
  }`

const CODECS = `
  import { ObjectId } from 'bson'
  import dayjs, { type Dayjs } from 'dayjs'
  import { Decimal } from 'decimal.js'
  import { DateTime } from 'luxon'
  /** @decoder */ export const readId = (text: /** @format object-id */ string): ObjectId => new ObjectId(text)
  /** @encoder */ export const writeId = (id: ObjectId): string => id.toHexString()
  /** @decoder */ export const readDecimal = (value: Decimal.Value): Decimal => new Decimal(value)
  /** @encoder */ export function writeDecimal(value: Decimal): string { return value.toFixed() }
  /** @decoder */ export const readTime = (text: string): DateTime => DateTime.fromISO(text, { zone: 'utc' })
  /** @encoder */ export const writeTime = (at: DateTime): Date => at.toJSDate()
  /** @decoder */ export const readDay = (seconds: number): Dayjs => dayjs.unix(seconds)
  /** @encoder */ export const writeDay = (day: Dayjs): number => day.unix()`

test.each(['', 'compiler = "always"'])('decimal.js, bson, Luxon and Day.js go there and back (%s)', (settings) => {
  const packages = ['bson', 'dayjs', 'decimal.js', 'luxon', '@types/luxon', 'typescript']
  const files = { 'bagsakan.toml': settings, 'tsconfig.json': tsconfig({ esModuleInterop: true }) }
  const project = projectOf(TYPES, ['Bill'], files, { packages })
  const warned = project.diagnostics(0).map(({ code, message }) => `${code} ${/cannot (\w+ `\w+)/.exec(message)?.[1]}`)
  for (const name of ['ObjectId', 'Decimal', 'DateTime', 'Dayjs']) {
    expect.soft(warned).toEqual(expect.arrayContaining([`no-codec read \`${name}`, `no-codec write \`${name}`]))
  }

  project.write('src/codecs.ts', CODECS)
  project.write('src/types.ts', TYPES.replace('total:', '/** @default "0" */ total:'))
  expect(project.diagnostics(0)).toEqual([])
  const { parse, coerce, serialize, schema } = kindsIn(project.generate<Module>(), 'Bill')
  const wire = { id: 'a'.repeat(24), total: '1.5', parts: { tax: '0.25', tip: null }, due: '2031-05-01T00:00:00.000Z', paid: 60 }
  const bill = parse.read(wire) as Record<string, unknown>
  expect(serialize(bill)).toEqual(wire)
  const again = parse.read(bill) as Record<string, unknown>
  for (const key of ['id', 'total', 'due', 'paid']) expect(again[key]).toBe(bill[key])
  expect(serialize(coerce.read({ ...wire, total: undefined, paid: '60' }))).toEqual({ ...wire, total: '0' })
  parse.expectFaults([[{ ...wire, id: 'a', total: 'much', parts: { tax: true }, due: 'soon' }, 'format:id', 'format:total', 'union:parts.tax', 'format:due']])
  expect(JSON.stringify(schema.jsonSchema.output({ target: 'draft-07' }))).not.toMatch(/toHexString|"isValid"/)
})

test('Temporal goes by instanceof, and is read and written by its codecs', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ lib: ['esnext'] }),
    'node_modules/typescript': { linkTo: path.join(REPOSITORY, 'node_modules/typescript-6') },
    'src/trip.ts': `
      export interface Trip { day: Temporal.PlainDate }
      export { parseTrip, serializeTrip, validateTrip } from './validators'`,
  })
  expect(project.diagnostics(0).map(({ code }) => code)).toEqual(['no-codec', 'no-codec'])
  project.write(
    'src/codecs.ts',
    `/** @decoder */ export const readDay = (text: string): Temporal.PlainDate => Temporal.PlainDate.from(text)
    /** @encoder */ export const writeDay = (day: Temporal.PlainDate): string => day.toString()`,
  )
  expect(project.diagnostics(0)).toEqual([])
  const contents = `
    import { parseTrip, serializeTrip, validateTrip } from './${VALIDATORS}'
    const trip = parseTrip({ day: '2031-05-01' })
    console.log(trip.day.dayOfWeek, validateTrip(trip), validateTrip({ day: {} }), serializeTrip(parseTrip(trip)).day)`
  const [{ text: input }] = buildSync({ stdin: { contents, resolveDir: project.root }, bundle: true, write: false }).outputFiles
  const flags = 'Temporal' in globalThis ? [] : ['--harmony-temporal']
  expect(execFileSync(process.execPath, flags, { input, encoding: 'utf8' })).toBe('4 true false 2031-05-01\n')
})

test('a codec may be for a brand, a built-in, a generic class or a recursive one', () => {
  const { types, module } = generate<{ Bag: new (items: unknown[]) => object; Sum: new (parts: unknown[]) => object }>(`
    type Slug = string & { readonly __brand: 'Slug' }
    /** @decoder */ export const readSlug = (text: string): Slug => text.toLowerCase() as Slug
    /** @decoder */ export const readDate = (seconds: number): Date => new Date(seconds * 1000)
    /** @encoder */ export const writeDate = (at: Date): number => at.getTime() / 1000
    export class Bag<T> { constructor(readonly items: T[]) {} }
    /** @decoder */ export const readBag = <T,>(items: T[]): Bag<T> => new Bag(items)
    /** @encoder */ export const writeBag = <T,>(bag: Bag<T>): T[] => bag.items
    export class Sum { constructor(readonly parts: Sum[]) {} }
    /** @decoder */ export const readSum = (parts: Sum[]): Sum => new Sum(parts)
    /** @encoder */ export const writeSum = (sum: Sum): Sum[] => sum.parts
    export interface Row { slug: Slug; /** @minimum 1970-01-01 */ at: Date; bag: Bag<bigint>; sum: Sum }
    export type Either = { a: Sum } | { a: never[][] }`)
  const wire = { slug: 'rye', at: 60, bag: ['1'], sum: [[]] }
  const row = { slug: 'rye', at: new Date(60_000), bag: new module.Bag([1n]), sum: new module.Sum([new module.Sum([])]) }
  types.Row.parse.expectValues([[{ ...wire, slug: 'Rye' }, row], [row, row]])
  expect(throughJson(types.Row.serialize(row))).toEqual(wire)
  types.Row.parse.expectFaults([
    [{ ...wire, at: -1, bag: ['x'], sum: { parts: [] } }, 'minimum:at', 'type:bag.0', 'type:sum'],
    [{ ...wire, at: 1e300 }, 'format:at'],
  ])
  const cycle: unknown[] = []
  cycle.push(cycle)
  types.Sum.parse.expectFaults([[cycle, 'too_deep:0']])
  types.Either.parse.expectValues([[{ a: [[]] }, { a: [[]] }]])
})

test('a tag that makes no codec is reported, and two for one type are an error', () => {
  const lines = [
    'export class Money { constructor(private cents: number) {} }',
    '/** @decoder */ const hidden = (n: number): Money => new Money(n)',
    '/** @decoder */ export const plain = (text: string): number => Number(text)',
    '/** @decoder */ export const later = async (n: number): Promise<Money> => hidden(n)',
    '/** @decoder */ export const inferred = (n: number) => n > 0 ? hidden(n) : hidden(0)',
    'export class Maker { /** @decoder */ static of(n: number): Money { return hidden(n) } }',
    '/** @encoder */ export const same = (money: Money): Money => money',
  ]
  const project = projectOf(lines.join('\n'), ['Money'])
  const warnings = project.diagnostics(0).filter(({ code }) => code === 'ignored-tag')
  expect(warnings.map(({ line }) => line).toSorted()).toEqual([2, 3, 4, 5, 6, 7])

  const twice = ['one', 'two'].map((name) => `/** @decoder */ export const ${name} = (n: number): Money => new Money(n)`)
  project.write('src/types.ts', [lines[0], ...twice].join('\n'))
  expect(project.diagnostics(1)).toContainEqual(expect.objectContaining({ severity: 'error', code: 'invalid-tag', line: 3 }))
})

test('no-codec is given only to the kinds that would lose something', () => {
  const warned = (request: string) => {
    const source = `
      export const text = (rule: RegExp): string => rule.source
      export interface Row { rule: RegExp; /** @encode text */ own: RegExp; bytes: ArrayBuffer; at: Date; when: URL }
      export { ${request} } from './validators'`
    return createProject({ 'src/row.ts': source }).diagnostics(0).map(({ message }) => /`(\w+)` whole/.exec(message)?.[1]).toSorted()
  }
  expect(['checkRow', 'parseRow', 'serializeRow'].map(warned)).toEqual([[], ['ArrayBuffer'], ['ArrayBuffer', 'RegExp']])
})

test('a class that its package keeps to itself is read through its codec', () => {
  const project = createProject({
    'node_modules/cash/package.json': '{ "name": "cash", "types": "index.d.ts" }',
    'node_modules/cash/index.d.ts': `
      declare const brand: unique symbol
      declare class Kept { private cents; toText(): string }
      export type Cash = Kept & { readonly [brand]: 'Cash' }
      export declare function cashOf(text: string): Cash
      export {}`,
    'node_modules/cash/index.js': 'exports.cashOf = (text) => ({ toText: () => text })',
    'src/types.ts': `
      import { type Cash, cashOf } from 'cash'
      /** @decoder */ export const read = (text: string): Cash => cashOf(text)
      /** @encoder */ export const write = (cash: Cash): string => cash.toText()
      export interface Bill { total: Cash | null; tip?: Cash }
      export { BillSchema, CashSchema, parseBill, serializeBill } from './validators'`,
  })
  const { BillSchema, CashSchema, parseBill, serializeBill } = project.generate()
  expect(serializeBill(parseBill({ total: '1.50' }))).toEqual({ total: '1.50' })
  const [bill, cash] = [BillSchema, CashSchema].map((it) => it['~standard'].jsonSchema.input({ target: 'draft-07' }))
  expect([bill.properties.tip.type, cash.type]).toEqual(['string', 'string'])
})
