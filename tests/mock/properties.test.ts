// Made-up values of generated types, which also serve to try the other kinds. `BAGSAKAN_SEEDS=50` makes the run longer.
import { expect, test } from 'vitest'
import { linesOf, sourceFile } from '../differential/case.ts'
import { generateCase } from '../differential/grammar/index.ts'
import { Random } from '../differential/random.ts'
import { createModels as createRuledModels } from '../issues/models.ts'
import { createModels, declarationsOf } from '../parse/models.ts'
import { createProject } from '../support/index.ts'

const SEEDS = Array.from({ length: Number(process.env.BAGSAKAN_SEEDS ?? 1) }, (_, at) => at + 1)
const VALUES = 25

const requestsOf = (types: string[], kinds: string[]): string =>
  `export { ${types.flatMap((type) => kinds.map((kind) => kind + type)).join(', ')} } from './validators'`

test.each(SEEDS.flatMap((seed) => [[seed, 'data'] as const, [seed, 'rules'] as const]))(
  'a made-up value passes, is written as serialize writes it, and is read back (seed %d, types of %s)',
  (seed, sort) => {
    const random = new Random(seed, 17)
    const { source, models } = sort === 'rules' ? createRuledModels(random, 40) : createModels(random, 40, { conversions: true, overlaps: false })
    const types = models.map(({ text }) => text)
    const kinds = ['mock', 'validate', 'check', 'safeParse', 'serialize', 'stringify']
    const v = createProject({ 'src/types.ts': source, 'src/requests.ts': requestsOf(types, kinds) }).generate()
    for (const type of types) {
      const [mock, validate, check, safeParse, serialize, stringify] = kinds.map((kind) => v[kind + type])
      const isSound = (value: unknown): boolean =>
        validate(value) &&
        check(value).success &&
        stringify(value) === JSON.stringify(serialize(value)) &&
        safeParse(sort === 'rules' ? value : JSON.parse(stringify(value))).success
      const values = Array.from({ length: VALUES }, (_, at) => mock(undefined, { seed: at }))
      expect.soft(values.filter((it) => !isSound(it)).slice(0, 1), declarationsOf(source, type)).toEqual([])
    }
  },
)

test.each(SEEDS)('a composed type has valid made-up values, or is refused when generating (seed %d)', (seed) => {
  const lines = linesOf(Array.from({ length: 200 }, (_, at) => generateCase(seed, at)))
  const project = createProject({ 'src/types.ts': sourceFile(lines) })
  const kinds = ['mock', 'validate', 'serialize', 'stringify']
  let types = lines.map((_, at) => `T${at}`)
  for (let refused = types; refused.length > 0; ) {
    project.write('src/requests.ts', requestsOf(types, kinds))
    const { diagnostics } = JSON.parse(project.run(['--format', 'json']).stdout)
    const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message).join()
    refused = types.filter((type) => new RegExp(`\`[a-z]+${type}\``).test(errors))
    types = types.filter((type) => !refused.includes(type))
  }
  expect(types.length).toBeGreaterThan(150)
  const v = project.generate()
  const unmade = new Set<string>()
  for (const type of types) {
    const [mock, validate, serialize, stringify] = kinds.map((kind) => v[kind + type])
    const faultOf = (at: number): unknown[] => {
      try {
        const value = mock(undefined, { seed: at })
        return validate(value) && stringify(value) === JSON.stringify(serialize(value)) ? [] : [value]
      } catch (error) {
        // That an intersection of lists has no value shows only on trying.
        return /its type refused/.test(String(error)) && unmade.add(type) ? [] : [error]
      }
    }
    const faults = Array.from({ length: VALUES }, (_, at) => faultOf(at)).flat()
    expect.soft(faults.slice(0, 1), lines[Number(type.slice(1))]).toEqual([])
  }
  expect(unmade.size).toBeLessThan(5)
})
