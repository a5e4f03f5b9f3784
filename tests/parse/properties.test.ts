// What holds of every type, tried on generated ones. `BAGSAKAN_SEEDS=50` makes the run longer.
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { Random } from '../differential/random.ts'
import { createModels as createFaultyModels } from '../issues/models.ts'
import { type Result, show } from '../issues/support.ts'
import { compileSchema, TARGETS } from '../schemas/support.ts'
import { createModels, declarationsOf, type Features, mutated, type Sample } from './models.ts'
import { type Kinds, kindsIn, type Module, projectOf, SEEDS, throughJson } from './support.ts'

const TYPES_PER_SEED = 40
const SAMPLES_PER_TYPE = 8
const CHANGES_PER_SAMPLE = 12

interface Subject extends Kinds {
  name: string
  samples: Sample[]
  /** The samples' data, and near misses. */
  inputs: unknown[]
  /** Fails the test, with the type and the data, unless two things are equal. */
  same: (actual: unknown, expected: unknown, what: string, data: unknown) => void
}

function comparing(source: string, name: string): Subject['same'] {
  let hasFailed = false
  return (actual, expected, what, data) => {
    if (hasFailed || isDeepStrictEqual(actual, expected)) return
    hasFailed = true
    expect.soft([actual], `${what}\n${declarationsOf(source, name)}\n${show(data)}\n`).toStrictEqual([expected])
  }
}

function subjectsOf(seed: number, features: Features, settings = '') {
  const random = new Random(seed, Number(features.conversions), Number(features.overlaps))
  const { source, models, classes } = createModels(random, TYPES_PER_SEED, features)
  const project = projectOf(source, models.map(({ text }) => text), { 'bagsakan.toml': settings })
  project.exits(0)
  const module = project.load<Module>('src/validators.ts', 'src/types.ts')
  Object.assign(classes, module)
  const subjects = models.map(({ text: name, sample }): Subject => {
    const samples = Array.from({ length: SAMPLES_PER_TYPE }, sample)
    const inputs = samples.flatMap(([, data]) => {
      const once = Array.from({ length: CHANGES_PER_SAMPLE }, () => mutated(random, data))
      return [data, ...once, mutated(random, once[0]), mutated(random, once[1])]
    })
    return { ...kindsIn(module, name), name, samples, inputs, same: comparing(source, name) }
  })
  return { project, subjects }
}

/** Whatever is read passes the guard, can be read again, and leaves its data as it was. */
function expectSound({ parse, coerce, validate, schema, inputs, same }: Subject): void {
  for (const data of inputs) {
    const before = structuredClone(data)
    const [parsed, coerced] = [parse.result(data), coerce.result(data)]
    same(data, before, 'the data is unchanged', data)
    same(!parsed.success || validate(parsed.data), true, 'what parse gives passes the guard', data)
    same(!coerced.success || validate(coerced.data), true, 'what coerce gives passes the guard', data)
    same(schema.validate(data), parsed.success ? { value: parsed.data } : { issues: parsed.issues }, 'the schema parses', data)
  }
}

function expectSchemasToAgree({ parse, serialize, schema, inputs, samples, same }: Subject): void {
  for (const target of TARGETS) {
    const [reads, writes] = [schema.jsonSchema.input, schema.jsonSchema.output].map((describe) => {
      return compileSchema(describe({ target }), target)
    })
    for (const data of inputs) {
      const { success } = parse.result(data)
      // OpenAPI 3.0 has no tuples and no patterns for keys, and so may take more.
      if (success || target !== 'openapi-3.0') same(reads(data), success, `Ajv on the input of ${target}`, data)
    }
    for (const [value] of samples) {
      same(writes(throughJson(serialize(value))), true, `Ajv on the output of ${target}`, value)
    }
  }
}

test.each(SEEDS)('parse reads back what serialize writes, whose type is spelled out (seed %d)', (seed) => {
  const { project, subjects } = subjectsOf(seed, { conversions: true, overlaps: false })
  for (const subject of subjects) {
    const { parse, coerce, serialize, samples, same } = subject
    for (const [value, data] of samples) {
      same(serialize(value), data, 'serialize', value)
      same(parse.read(throughJson(serialize(value))), value, 'the round trip', value)
      same(coerce.result(data).success, true, 'coerce takes what parse takes', data)
    }
    expectSound(subject)
    expectSchemasToAgree(subject)
  }

  const uses = subjects.flatMap(({ name, samples }) =>
    samples.slice(0, 2).map(([, data], at) => {
      const types = `[ReturnType<typeof v.serialize${name}>, Input<typeof v.${name}Schema>]`
      return `export const use${name}_${at}: ${types} = [${JSON.stringify(data)}, ${JSON.stringify(data)}]`
    }),
  )
  const input = "type Input<S extends { '~standard': { types?: { input: unknown } } }> = NonNullable<S['~standard']['types']>['input']"
  project.write('src/uses.ts', ["import type * as v from './validators'", input, ...uses].join('\n'))
  expect([...project.typeErrors('src/validators.ts'), ...project.typeErrors('src/uses.ts')]).toEqual([])
})

test.each(SEEDS)('in unions that overlap, every kind stays sound (seed %d)', (seed) => {
  const { project, subjects } = subjectsOf(seed, { conversions: true, overlaps: true })
  for (const subject of subjects) {
    const { parse, serialize, samples, same } = subject
    for (const [value, data] of samples) {
      same(parse.result(data).success, true, 'parse takes the data of any member', data)
      same(parse.result(throughJson(serialize(value))).success, true, 'parse takes what serialize writes', value)
    }
    expectSound(subject)
    expectSchemasToAgree(subject)
  }
  expect(project.typeErrors('src/validators.ts')).toEqual([])
})

test.each(SEEDS)('the command prints the schema that the generated code gives (seed %d)', (seed) => {
  const { project, subjects } = subjectsOf(seed, { conversions: true, overlaps: true })
  for (const { name, same } of subjects) {
    // Alone, since another request may bring an alias that names one of this type's parts.
    project.write('src/requests.ts', `export { ${name}Schema } from './validators'`)
    project.exits(0)
    const { input } = project.load<Module>('src/validators.ts')[`${name}Schema`]['~standard'].jsonSchema
    for (const target of TARGETS) {
      const { stdout } = project.exits(0, ['schema', name, '--target', target])
      same(JSON.parse(stdout), input({ target }), 'the command', target)
    }
  }
})

const issuesIn = (result: Result) => (result.success ? [] : result.issues)

/** For a missing `T | null`, either kind may say that it expected `T`. */
const issuesOf = (result: Result): unknown[] =>
  issuesIn(result).map((it) => (it.code === 'missing' ? { ...it, expected: '' } : it))

const SETTINGS = ['', 'unknownKeys = "reject"\nlocale = "ru"\nreportValues = true']

test.each(SEEDS.flatMap((seed) => SETTINGS.map((settings) => [seed, settings] as const)))(
  "without conversions, safeParse gives check's verdict and issues (seed %d, settings %j)",
  (seed, settings) => {
    const { subjects } = subjectsOf(seed, { conversions: false, overlaps: true }, settings)
    const verdicts = { true: 0, false: 0 }
    for (const { parse, check, inputs, same } of subjects) {
      for (const data of inputs) {
        const [parsed, checked] = [parse.result(data), check(data)]
        // In a list, `null` may be read as `undefined`.
        if (issuesIn(checked).some((it) => it.received === 'null' && typeof it.path.at(-1) === 'number')) continue
        same(issuesOf(parsed), issuesOf(checked), 'the issues', data)
        verdicts[`${parsed.success}`]++
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500)
  },
)

test.each(SEEDS)('a value that is ready made is copied, or has its planted fault (seed %d)', (seed) => {
  const { source, models } = createFaultyModels(new Random(seed), TYPES_PER_SEED)
  const module = projectOf(source, models.map(({ text }) => text)).generate<Module>()
  for (const { text, valid, faulty } of models) {
    const [{ parse, validate }, same] = [kindsIn(module, text), comparing(source, text)]
    for (let round = 0; round < 25; round++) {
      const [good, { value, code, path }] = [valid(), faulty()]
      same(parse.result(good), { success: true, data: good }, 'the copy', good)
      const result = parse.result(value)
      // A number is no bigint to the guard, but is the data of one.
      if (result.success) same(validate(result.data) && /bigint|Set</.test(declarationsOf(source, text)), true, 'converted', value)
      else same(result.issues.map((it) => [it.code, it.path]), [[code, path]], 'the issues', value)
    }
  }
})
