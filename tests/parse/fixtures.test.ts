// Every type of fixtures/types, and a published one, under all nine kinds.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readDeliveries } from '../../examples/webhooks/payloads.ts'
import { compileSchema, TARGETS } from '../schemas/support.ts'
import { type JsonOptions, Project, REPOSITORY, STRICTEST, tsconfig } from '../support/index.ts'
import { readTypeCases } from '../support/type-cases.ts'
import { kindsIn, type Module, projectOf, requestsOf, throughJson } from './support.ts'

const CASES = readTypeCases().map((it) => ({ ...it, folder: `cases/${it.name.replace(/\.ts$/, '')}` }))
let project: Project

// One project with a folder for each case, so that each compiler starts once.
beforeAll(() => {
  project = new Project({ 'cases/canary.ts': "export const canary: number = 'text'\n" })
  for (const { folder, source, types, verdicts } of CASES) {
    const values = verdicts.map(({ value }) => `() => (${value}) as unknown,\n`).join('')
    project.write(`${folder}/bagsakan.toml`, '')
    project.write(`${folder}/tsconfig.json`, tsconfig())
    project.write(`${folder}/src/types.ts`, `${source}\nexport const caseValues = [\n${values}]\n`)
    project.write(`${folder}/src/requests.ts`, `import type { ${types.join(', ')} } from './types'\n${requestsOf(types)}`)
  }
})
afterAll(() => project.dispose())

test.each(CASES)('$name: what the guard takes is parsed, and what is read passes the guard', ({ folder, types, verdicts }) => {
  project.exits(0, [], [], { cwd: folder })
  const module = project.load<Module & { caseValues: (() => unknown)[] }>(`${folder}/src/validators.ts`, `${folder}/src/types.ts`)
  for (const [at, { type, accepts, value: text }] of verdicts.entries()) {
    const { parse, coerce, validate, serialize } = kindsIn(module, type)
    const [value, label] = [module.caseValues[at](), `${type}: ${text}`]
    const faults = parse.faults(value)
    // A cyclic value is valid, but has no copy.
    if (faults.some((it) => it.startsWith('too_deep'))) continue
    if (accepts) expect.soft(faults, label).toEqual([])
    if (accepts) expect.soft(() => serialize(value), label).not.toThrow()
    for (const result of [parse.result(value), coerce.result(value)]) {
      if (result.success) expect.soft(validate(result.data), label).toBe(true)
    }
  }
  for (const type of types) {
    const { input, output } = kindsIn(module, type).schema.jsonSchema
    for (const target of TARGETS) {
      expect.soft(() => [input, output].map((it) => compileSchema(it({ target }), target)), `${type} as ${target}`).not.toThrow()
    }
  }
})

const { erasableSyntaxOnly: _, ...STRICTEST_IN_5_0 } = STRICTEST
const EVERY_FLAG = { ...STRICTEST_IN_5_0, exactOptionalPropertyTypes: true, verbatimModuleSyntax: true }

describe('the output compiles', () => {
  test.each<[string, string, JsonOptions]>([
    ['typescript-5.0', 'every strictness flag', EVERY_FLAG],
    ['typescript-7', 'every strictness flag', { ...EVERY_FLAG, declaration: true }],
    ['typescript-7', 'no strictness flags', { strict: false }],
  ])('under %s with %s', (compiler, _, flags) => {
    for (const { folder } of CASES) project.run([], { cwd: folder })
    project.write('tsconfig.json', tsconfig(flags, ['cases']))
    const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
    const options = { cwd: project.root, encoding: 'utf8', maxBuffer: 2 ** 28 } as const
    const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], options)
    // The cases themselves break these flags freely. The canary shows that the compiler got as far as checking types.
    expect(stdout).toMatch(/^cases\/canary\.ts\(1,14\): error/m)
    expect(stdout.match(/^\S*validators\.ts\(.*$/gm) ?? []).toEqual([])
  })
})

test('the recorded webhook payloads get one verdict from the guard, parse and Ajv', () => {
  const source = "export type { WebhookEvent } from '@octokit/webhooks-types'"
  const webhooks = projectOf(source, ['WebhookEvent'], {}, { packages: ['@octokit/webhooks-types'] })
  webhooks.exits(0)
  webhooks.write('tsconfig.json', tsconfig(EVERY_FLAG))
  const tsc = path.join(REPOSITORY, 'node_modules/typescript-7/bin/tsc')
  expect(spawnSync(process.execPath, [tsc], { cwd: webhooks.root, encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 })

  const { parse, coerce, validate, serialize, schema } = kindsIn(webhooks.load<Module>('src/validators.ts'), 'WebhookEvent')
  const fits = compileSchema(schema.jsonSchema.input(), 'draft-2020-12')
  let count = 0
  for (const { payload } of readDeliveries()) {
    const [parsed, coerced] = [parse.result(payload), coerce.result(payload)]
    expect([parsed.success, fits(payload)]).toEqual([validate(payload), validate(payload)])
    if (coerced.success) expect(validate(coerced.data)).toBe(true)
    if (!parsed.success) continue
    count++
    expect(validate(parsed.data)).toBe(true)
    expect(payload).toMatchObject(parsed.data as object)
    expect(parse.read(throughJson(serialize(parsed.data)))).toEqual(parsed.data)
  }
  expect(count).toBe(278)
})
