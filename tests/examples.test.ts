// The examples, run as their reader would run them.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { expect, test } from 'vitest'
import { createProject, REPOSITORY } from './support/index.ts'

test("the orders example's validator file is current", () => {
  createProject().exits(0, ['--check', '--config', path.join(REPOSITORY, 'examples/orders/bagsakan.toml')])
})

test('the orders example skips bad rows, and refuses a report of another shape', () => {
  const args = ['--import', 'tsx', 'examples/orders/demo.ts']
  const printed = execFileSync(process.execPath, args, { cwd: REPOSITORY, encoding: 'utf8' })
  expect(printed.trimEnd().split('\n')).toEqual([
    'Order 1 is paid: 360 cents',
    'Order 2 is open: 800 cents',
    'Order 3 was skipped:',
    "  status: Expected 'open' | 'paid' | 'shipped'",
    '  lines[0].quantity: Expected number, received string',
    'Order 4 was skipped:',
    '  customer: Must be a valid email',
    '  lines[0].quantity: Must be at least 1',
    'Not a report: {"totals":[{"id":1,"status":"refunded","cents":360}],"skipped":[]}',
  ])
})

test('the demo shows a refusal with its paths, a parse and an inferred type', () => {
  const args = ['--import', 'tsx', 'examples/webhooks/demo.ts']
  const printed = execFileSync(process.execPath, args, { cwd: REPOSITORY, encoding: 'utf8' })
  expect(printed).toContain('repository.id: Expected number, received string')
  expect(printed).toContain("events: Set(1) { 'push' }, expiresAt: 2031-05-01T00:00:00.000Z, retries: 3 }")
  expect(printed).toContain('commits[1].id: Expected string, received number')
  expect(printed.split('\n').length).toBeLessThan(24)
})
