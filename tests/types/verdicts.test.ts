// The generated guards give the verdicts written in fixtures/types.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { type Guards, Project, VALIDATORS } from '../support/index.ts'
import { readTypeCases, requestsFor } from '../support/type-cases.ts'

type Exports = Guards & { caseValues: (() => unknown)[] }

describe.each(readTypeCases().map((typeCase) => [typeCase.name, typeCase] as const))('%s', (name, typeCase) => {
  const { source, verdicts, types } = typeCase
  let project: Project
  let exports: Exports

  beforeAll(() => {
    const values = verdicts.map(({ value }) => `() => (${value}) as unknown,\n`).join('')
    project = new Project({
      'src/types.ts': `${source}\nexport const caseValues = [\n${values}]\n`,
      'src/requests.ts': requestsFor(typeCase),
    })
    project.exits(0)
    exports = project.load<Exports>(VALIDATORS, 'src/types.ts')
  })
  afterAll(() => project.dispose())

  test('compiles under the strictest flags', () => {
    expect(project.typeErrors(VALIDATORS)).toEqual([])
  })

  test.each(types)('%s', (type) => {
    for (const [index, verdict] of verdicts.entries()) {
      if (verdict.type !== type) continue
      const actual = exports[`validate${type}`](exports.caseValues[index]())
      expect.soft(actual, `${name}:${verdict.line}: ${verdict.value}`).toBe(verdict.accepts)
    }
  })
})
