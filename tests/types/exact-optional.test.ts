// Verdicts under `exactOptionalPropertyTypes`, which the files in fixtures/types do not have.
import { expect, test } from 'vitest'
import { tsconfig } from '../support/compiler.ts'
import { createProject } from '../support/index.ts'

test('what is read from an optional element takes `undefined` by its position, but not by `number`', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ exactOptionalPropertyTypes: true }),
    'src/types.ts': `
      export interface Read { byPosition?: [1?][0]; byNumber?: [1?][number] }
      export const fits: Read = { byPosition: undefined }
      // @ts-expect-error
      export const misses: Read = { byNumber: undefined }`,
    'bagsakan.toml': 'include = ["validateRead"]',
  })
  const { validateRead } = project.generate()
  expect(project.typeErrors('src/types.ts')).toEqual([])
  expect([{ byPosition: undefined }, { byNumber: 1 }, { byNumber: undefined }].map(validateRead)).toEqual([true, true, false])
})

test('an optional method tells the members of a union apart, as an optional property does', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ exactOptionalPropertyTypes: true }),
    'src/types.ts': `
      export type Fits = [{ a?(): 1 }] extends [{ a: 1 } | { a(): 1 }] ? 'yes' : 'no'
      export const verdict: Fits = 'yes'`,
    'bagsakan.toml': 'include = ["validateFits"]',
  })
  const { validateFits } = project.generate()
  expect(project.typeErrors('src/types.ts')).toEqual([])
  expect(['yes', 'no'].map(validateFits)).toEqual([true, false])
})
