// The validator file compiles however large a type is, and has a limit of its own.
import { expect, test } from 'vitest'
import { generate } from '../parse/support.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

const range = (count: number): number[] => Array.from({ length: count }, (_, at) => at)

test('small objects that add up to a very long function are split, in every kind', () => {
  // Each is written out inside its owner. Together they stay under the size at which tables take over.
  const members = (type: (at: number) => string): string => `{ ${range(12).map((at) => `k${at}?: ${type(at)}`).join('; ')} }`
  const leaf = (at: number): string => `string | number | null | Date | ${at}n`
  const { Nest } = generate(`export type Nest = ${members(() => members(() => members(leaf)))}`).types
  const value = { k11: { k11: { k11: 'text' } }, k0: { k5: { k5: null } } }
  expect([Nest.validate(value), Nest.parse.read(value), Nest.serialize(value)]).toEqual([true, value, value])
  const wrong = { k0: { k0: { k0: [] } }, k11: { k11: { k11: {} } } }
  expect(Nest.check(wrong)).toMatchObject({ issues: [{ path: ['k0', 'k0', 'k0'] }, { path: ['k11', 'k11', 'k11'] }] })
  expect([Nest.validate(wrong), Nest.parse.faults(wrong)]).toEqual([false, ['union:k0.k0.k0', 'union:k11.k11.k11']])
})

test('a union of very many members that are tried in turn is split', () => {
  const { Code } = generate(`export type Code = ${range(1200).map((at) => `\`c${at}-\${number}\``).join(' | ')} | Date`).types
  expect(['c0-1', 'c1199-2', 'c1200-2'].map((it) => [Code.validate(it), Code.parse.result(it).success])).toEqual([
    [true, true],
    [true, true],
    [false, false],
  ])
})

test('a file over 64 MiB is refused, with the request that weighs most', () => {
  const long = 'x'.repeat(4000)
  const parts = range(11).map((at) => `({ a${at}${long}: 1 } | { b${at}${long}: 1 })`)
  const project = createProject({
    'src/types.ts': `export type Huge = ${parts.join(' & ')}\nexport type Flag = boolean`,
    'src/use.ts': "export { validateFlag,\nsafeCoerceHuge } from './validators'",
  })
  const message = expect.stringMatching(/over 64 MiB.*`safeCoerceHuge` \(\d+\.\d MiB\)/)
  expect(project.diagnostics(1)).toMatchObject([{ code: 'limit-exceeded', message, file: 'src/use.ts', line: 2 }])
  expect(project.exists(VALIDATORS)).toBe(false)
})
