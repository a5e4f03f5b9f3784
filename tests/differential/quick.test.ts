// The differential test, short enough for every test run. `long.ts` runs it at any length.
import { expect, test } from 'vitest'
import { run } from './run.ts'
import { binary } from './subject.ts'

// Batch 1 of a seed has exactOptionalPropertyTypes on.
test.each([
  { seed: 1, firstBatch: 0 },
  { seed: 2, firstBatch: 1 },
  { seed: 3, firstBatch: 0 },
])('guards agree with the compiler on seed $seed', ({ seed, firstBatch }) => {
  const { fixtures, types } = run({ subject: binary({ typeCheck: true }), seed, firstBatch, types: 350, maxFailures: 2 })
  expect(fixtures.join('\n\n')).toBe('')
  expect(types).toBe(350)
})
