// The suite of the other platforms, on this one. That also keeps it from falling behind the product.
import { expect, test } from 'vitest'
import { projectWithPackage, succeed } from '../npm/support.ts'
import { makeKit } from './kit.ts'

test("the platforms' suite passes here", async () => {
  const kit = projectWithPackage({}, ['typescript'])
  makeKit(kit.root)
  expect(await succeed(kit.root, [process.execPath, '--test-reporter=tap', 'suite.cjs'])).toMatch(/^# pass \d\d$/m)
})
