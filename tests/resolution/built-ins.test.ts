// Where `instanceof` is not the whole story.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'

test('data that the project adds to a built-in is checked', () => {
  const guards = createProject({
    'src/api.ts': `
      declare global { interface Error { code: string } }
      export interface Failure { cause: Error }
      export { validateFailure } from './validators'`,
  }).generate()
  expect(guards.validateFailure({ cause: Object.assign(new Error('x'), { code: 'E' }) })).toBe(true)
  expect(guards.validateFailure({ cause: new Error('x') })).toBe(false)
  expect(guards.validateFailure({ cause: { code: 'E' } })).toBe(false)
})

test("a class of the DOM is read from the project's compiler, and its type argument is checked", () => {
  const guards = createProject(
    { 'src/api.ts': "export type Ping = CustomEvent<{ id: number }>\nexport { validatePing } from './validators'" },
    { packages: ['typescript'] },
  ).generate()
  expect(guards.validatePing(new CustomEvent('ping', { detail: { id: 1 } }))).toBe(true)
  expect(guards.validatePing(new CustomEvent('ping', { detail: 1 }))).toBe(false)
  expect(guards.validatePing({ detail: { id: 1 } })).toBe(false)
})

test("a script's class is not taken for a global that exists at run time", () => {
  const project = createProject({ 'src/api.ts': 'class Safe { private pin = 1 }\nvalidateSafe(1)' })
  expect(project.diagnostics(1)).toMatchObject([{ code: 'not-importable', file: 'src/api.ts', line: 1 }])
})
