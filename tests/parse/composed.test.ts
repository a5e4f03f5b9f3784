// What holds of the kinds that copy, tried on the differential test's types with tags strewn over them.
// `BAGSAKAN_SEEDS=5 BAGSAKAN_FIRST_SEED=20` tries others.
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { linesOf, sourceFile, TYPES_FILE } from '../differential/case.ts'
import { generateCase } from '../differential/grammar/index.ts'
import { expectations, tsconfigFor } from '../differential/oracle.ts'
import { Random } from '../differential/random.ts'
import { isObject, isPlain, membersOf, partsOf, realize } from '../differential/values.ts'
import { show, thrownBy } from '../issues/support.ts'
import { compileSchema } from '../schemas/support.ts'
import { createProject, VALIDATORS } from '../support/index.ts'
import { createModels } from './models.ts'
import { kindsIn, type Module, projectOf, requestsOf, SEEDS, throughJson } from './support.ts'

const TYPES_PER_SEED = 250
const SETTINGS = { exactOptionalPropertyTypes: false }
const SECRET = 'passwordHash'

const TAGS: Record<string, string[]> = {
  string: ['@minLength 1', '@maxLength 1', '@pattern ^[^b]'],
  number: ['@integer', '@minimum 0', '@format uint8', '@multipleOf 2'],
  // Under another tool's spelling, a tag that does not fit is only a warning.
  root: ['@TJS-maxItems 2', '@TJS-uniqueItems', '@TJS-strict', '@TJS-minProperties 1', '@renameAll SCREAMING_SNAKE_CASE'],
}

/** A line with tags before some of its keywords, and perhaps before its exported type. */
function tagged(random: Random, line: string): string {
  const comment = (place: string): string => (random.chance(0.3) ? `/** ${random.pick(TAGS[place])} */ ` : '')
  return line
    .replaceAll(/(?<=[\w?'"]: )(?:string|number)(?=[;, ][^\]])/g, (keyword) => comment(keyword) + keyword)
    .replace(/export type T\d+ /, (start) => comment('root') + start)
}

/** Whether JSON text holds a value as it is. */
function isJson(value: unknown): boolean {
  if (!isObject(value)) return value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
  const isContainer = Array.isArray(value) ? Object.keys(value).length === value.length : isPlain(value)
  return isContainer && Object.getOwnPropertySymbols(value).length === 0 && partsOf(value).every(isJson)
}

/** JSON has no place for the keys of a list, a set or a date, of which `no-codec` warns. */
function hasListWithKeys(value: unknown): boolean {
  return isObject(value) && ((!isPlain(value) && membersOf(value).length > 0) || partsOf(value).some(hasListWithKeys))
}

/** A value with a key that no type has in each of its objects, and in the place of some of its primitives. */
function withSecrets(random: Random, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withSecrets(random, item))
  if (!isObject(value)) return random.chance(0.3) ? { [SECRET]: 1 } : value
  if (!isPlain(value)) return value
  return Object.fromEntries([...Object.entries(value).map(([key, it]) => [key, withSecrets(random, it)]), [SECRET, 1]])
}

const textOf = (data: unknown): string => JSON.stringify(data, (_, it) => (typeof it === 'bigint' ? String(it) : it)) ?? ''

test.each(SEEDS)('composed types keep their rules and their data (seed %d)', (seed) => {
  const random = new Random(seed)
  const plain = linesOf(Array.from({ length: TYPES_PER_SEED }, (_, id) => generateCase(seed, id)))
  const expected = expectations(plain, SETTINGS)
  const lines = plain.map((line, id) => (expected[id].status === 'judged' ? tagged(random, line) : ''))
  const files = { 'tsconfig.json': tsconfigFor(SETTINGS), [TYPES_FILE]: sourceFile(lines) }
  const project = createProject(files, { packages: ['typescript'] })
  const request = (ids: number[]): void => project.write('src/requests.ts', requestsOf(ids.map((id) => `T${id}`)))

  // A class that is not exported cannot be revived, and two keys may come to one name.
  let ids = lines.flatMap((line, id) => (line ? [id] : []))
  request(ids)
  const errors = (JSON.parse(project.run(['--format', 'json']).stdout).diagnostics as Record<string, never>[])
    .filter(({ severity }) => severity === 'error')
  expect(errors.filter(({ code }) => code !== 'not-importable' && code !== 'invalid-tag')).toEqual([])
  const refused = new Set(errors.map(({ line, message }) => Number(/needed for `\w*?T(\d+)/.exec(message)?.[1] ?? line - 1)))
  ids = ids.filter((id) => !refused.has(id))
  expect(ids.length).toBeGreaterThan(TYPES_PER_SEED * 0.7)
  request(ids)
  project.exits(0)
  const module = project.load<Module>(VALIDATORS, TYPES_FILE)

  const counts = { read: 0, trips: 0, closed: 0, judged: 0 }
  for (const id of ids) {
    const { parse, coerce, validate, serialize, schema } = kindsIn(module, `T${id}`)
    const faults: string[] = []
    const demand = (holds: boolean, what: string, data: unknown): unknown => holds || faults.push(`${what}: ${show(data)}`)
    const [input, output] = [schema.jsonSchema.input, schema.jsonSchema.output].map((it) => it({ target: 'draft-2020-12' }))
    const fitsInput = compileSchema(input, 'draft-2020-12')
    const keepsAnyKey = [{ [SECRET]: 1 }, 1].some((it) => validate(it) && isDeepStrictEqual(parse.result(it), { success: true, data: it }))
    const isClosed = !keepsAnyKey && !/\b(?:any|unknown|object|Object|infer|Function)\b|\{\s*\}|\[\w+(?::| in )|Record</.test(lines[id] + textOf(output))
    const trials = expected[id].status === 'judged' ? expected[id].trials : []

    for (const value of trials.map((it) => realize(it.value, module))) {
      const [parsed, coerced] = [parse.result(value), coerce.result(value)]
      demand(!parsed.success || validate(parsed.data), 'what parse gives fails the guard', value)
      demand(!coerced.success || validate(coerced.data), 'what coerce gives fails the guard', value)
      if (isJson(value) && parsed.success && !/case<|apitalize</.test(lines[id])) {
        counts.judged++
        demand(fitsInput(value), 'the schema refuses what parse takes', value)
      }
      if (isClosed) {
        counts.closed++
        const leaky = withSecrets(random, value)
        thrownBy(() => demand(!textOf(serialize(leaky)).includes(SECRET), 'serialize leaks', leaky))
      }
      if (!parsed.success) continue
      counts.read++
      const data = serialize(parsed.data)
      if (isJson(data) && !hasListWithKeys(parsed.data)) {
        counts.trips++
        const again = parse.result(throughJson(data))
        // Where the data does not tell members apart, another may come back, but with the same data.
        const isSame = again.success && isDeepStrictEqual(...(isJson(parsed.data) ? [again.data, parsed.data] : [serialize(again.data), data]) as [1, 1])
        demand(isSame, 'the round trip changes it', parsed.data)
      }
    }
    expect.soft(faults.slice(0, 1), lines[id]).toEqual([])
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(100)
})

test.each(SEEDS)('taking any one tag away changes the output or the diagnostics (seed %d)', (seed) => {
  const { source, models } = createModels(new Random(seed), 12, { conversions: true, overlaps: false })
  const wrappers = ['Required', 'Readonly', 'Partial', 'NonNullable']
  const made = models.map(({ text }, at) => `export type Made${at} = ${wrappers[at % 4]}<{ list: [1, ...${text}[]]; one: ${text} }>`)
  const project = projectOf('', models.map((_, at) => `Made${at}`))
  const outcomeOf = (types: string): string => {
    project.write(TYPES_FILE, [types, ...made].join('\n'))
    return JSON.stringify(project.diagnostics(0)) + project.read(VALIDATORS)
  }
  const whole = outcomeOf(source)
  const tags = [...source.matchAll(/@\w+.*?(?= @\w| \*\/)/g)]
  expect(tags.length).toBeGreaterThan(5)
  for (const { 0: tag, index } of tags) {
    const without = source.slice(0, index) + ' '.repeat(tag.length) + source.slice(index + tag.length)
    expect.soft(outcomeOf(without) !== whole, `${tag} in ${source.slice(source.lastIndexOf('\n', index), source.indexOf('\n', index))}`).toBe(true)
  }
})
