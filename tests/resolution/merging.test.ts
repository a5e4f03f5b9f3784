// Declarations that come in several parts: augmentations, blocks of a namespace, and modules with attributes.
import { expect, test } from 'vitest'
import { createProject, names, typesPackage, VALIDATORS } from '../support/index.ts'

test('an augmentation of `export =` is one more block of that namespace', () => {
  const guards = createProject({
    ...typesPackage(
      'kit',
      `export = Kit
       export as namespace Kit
       declare namespace Kit {
         type Label = string
         interface Base { id: number; size?: Size }
         namespace JSX { interface Box { base: Base } }
       }`,
    ),
    'node_modules/kit/canary.d.ts': `
      export {}
      declare module '.' {
        type Size = 's' | 'm'
        interface Base { label?: Label }
        namespace JSX { interface Box { title: Label } }
      }`,
    'src/api.ts': `
      import type {} from 'kit/canary'
      import type { JSX, Size } from 'kit'
      export type Box = JSX.Box
      export { validateBox, validateSize } from './validators'`,
  }).generate()
  const bases = [{ label: '', size: 's' }, { label: 1 }, { size: 'l' }]
  expect(bases.map((it) => guards.validateBox({ title: '', base: { id: 1, ...it } }))).toEqual([true, false, false])
  expect([guards.validateBox({ title: 1, base: { id: 1 } }), guards.validateSize('m')]).toEqual([false, true])
})

test('what another block of a namespace exports is no request, and gets no import', () => {
  const project = createProject({
    'src/rules.ts': `
      export interface Code { id: number }
      export interface Name { text: string }
      export namespace Checks { export const validateCode = () => true; const validateName = () => true }
      export namespace Checks.Inner { export const ok = () => [validateCode(), validateName(1)] }`,
  })
  expect(names(project.generate())).toEqual(['validateName'])
  project.write('src/more.ts', `export { validateCode } from './validators'`)
  project.exits(0, ['--add-imports'])
  expect(project.read('src/rules.ts')).toContain(`import { validateName } from`)
})

test('an ambient module with attributes is for the imports that have them, and no others', () => {
  const project = createProject({
    'src/env.d.ts': `
      declare module '*' with { type: 'text' } { const it: 'text'; export default it }
      declare module '*' /* é */ with { 'type': 'text'; as: 'lines' } { const it: 'lines'; export default it }
      declare module '*.svg' { const it: 'svg'; export default it }
      interface Flags { beta: boolean }`,
    'src/data.json': '{}',
    'src/api.ts': `
      import text from './data.json' with { type: 'text' }
      import lines from './a.svg' with { type: 'text', as: 'lines' }
      import svg from './a.svg' with { type: 'image' }
      import plain from './a.txt'
      export type All = [typeof text, typeof lines, typeof svg, Flags]
      export type Plain = typeof plain
      export { validateAll } from './validators'`,
  })
  project.exits(0)
  const { validateAll } = project.load(VALIDATORS)
  expect([true, 1].map((beta) => validateAll(['text', 'lines', 'svg', { beta }]))).toEqual([true, false])
  project.exits(1, ['add', 'Plain'], [/module-not-found/])
})
