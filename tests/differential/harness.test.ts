// Tests the differential test itself, without the binary: a pass there must mean something.
import { expect, test } from 'vitest'
import { linesOf } from './case.ts'
import { generateCase } from './grammar/index.ts'
import { Evaluation, expectations } from './oracle.ts'
import { run } from './run.ts'
import type { Subject } from './subject.ts'
import { sourceOf } from './values.ts'
import { Walk } from './walk.ts'

/** Gives the right verdicts for the sources as `misread` changes them. */
function fake(misread: (line: string) => string): Subject {
  return (lines, ids, settings) => {
    const evaluation = new Evaluation(lines.map(misread), settings)
    const guardOf = (id: number) => (value: unknown) =>
      new Walk(evaluation.shapes, settings.exactOptionalPropertyTypes).accepts(evaluation.typeOf(id), value)
    return new Map(ids.map((id) => [id, { guard: guardOf(id) }]))
  }
}

const generated = (seed: number) => linesOf(Array.from({ length: 20 }, (_, number) => generateCase(seed, number)))

test('a seed names its types', () => {
  expect(generated(1)).toEqual(generated(1))
  expect(generated(1)).not.toEqual(generated(2))
})

test('most types compile and say something, and most verdicts are the compiler’s own', () => {
  const report = run({ subject: fake((line) => line), seed: 1, types: 350 })
  const verdicts = report.accepted + report.rejected
  expect(report.fixtures).toEqual([])
  expect(report.conflicts).toEqual([])
  expect((report.invalid + report.unspecified) / report.types).toBeLessThan(0.1)
  expect(report.trivial / report.types).toBeLessThan(0.1)
  expect(Math.min(report.accepted, report.rejected) / verdicts).toBeGreaterThan(0.25)
  expect(report.basis.compiler / verdicts).toBeGreaterThan(0.8)
})

test('a wrong evaluator is caught, and its failure shrinks', () => {
  const subject = fake((line) => line.replaceAll('Partial<', 'Readonly<'))
  const [fixture = ''] = run({ subject, seed: 1, types: 150, focus: 'mapped', maxFailures: 1 }).fixtures
  const code = fixture.replace(/^\/\/ .*\n/gm, '')
  expect(code).toMatch(/Partial<.*\n(.*\n)?\/\/: X accepts /)
  expect(code.length).toBeLessThan(130)
})

test.each<[string, unknown, string]>([
  ['{ a: string }', { a: '', other: 1 }, 'accepts compiler'],
  ['{ a: string | undefined }', {}, 'rejects compiler'],
  ['{ a?: string }', { other: 1 }, 'accepts departure'],
  ['{ length: number }', 'text', 'rejects departure'],
  ['{ length: number }', [], 'rejects departure'],
  ['{ toString?: number }', {}, 'accepts departure'],
  ['string & { __brand: "a" }', 'text', 'accepts departure'],
  ['Error', { name: '', message: '' }, 'rejects departure'],
  ['(a: 1) => 2', () => {}, 'accepts walk'],
  ['Set<string>', new Set([1]), 'rejects walk'],
])('the oracle on %s', (type, value, expected) => {
  const [expectation] = expectations([`export type T0 = ${type}`], { exactOptionalPropertyTypes: false }, { also: [value] })
  const trial = expectation?.status === 'judged' ? expectation.trials.find(({ source }) => source === sourceOf(value)) : undefined
  expect(`${trial?.accepts ? 'accepts' : 'rejects'} ${trial?.basis}`).toBe(expected)
})
