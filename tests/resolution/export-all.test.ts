// What `exportAll` leaves out, and the types in namespaces.
import { expect, test } from 'vitest'
import { createProject, type Files, names, VALIDATORS } from '../support/index.ts'

function exportingAll(files: Files) {
  return createProject({ 'bagsakan.toml': 'exportAll = ["src/**/*.ts"]\ncompiler = "never"', ...files })
}

test('a refused type is a warning, and the file is as if the type were not there', () => {
  const project = exportingAll({ 'src/user.ts': 'export interface Tag { id: 1 }\nexport interface User { tags: Tag[] }' })
  project.exits(0)
  const without = project.read(VALIDATORS)
  project.write('src/a.ts', `import type { Gone } from 'gone'\ninterface Tag { x: Date }\nexport type A = [Tag, Gone]`)
  project.remove(VALIDATORS)
  expect(project.diagnostics(0)).toMatchObject([
    { severity: 'warning', code: 'module-not-found', file: 'src/a.ts', message: expect.stringContaining('leaves out `A`') },
  ])
  expect(project.read(VALIDATORS)).toBe(without)
  project.exits(0, ['--check'], [/2 functions/])
  project.exits(1, ['--deny-warnings'])
  project.exits(1, ['add', 'A'], [/error\[module-not-found\]/])
  project.write('src/use.ts', `export { validateA } from './validators'`)
  project.exits(1, [], [/error\[module-not-found\]/])
})

test('a type past a limit costs the types that it holds nothing', () => {
  const project = exportingAll({
    'src/a.ts': `
      interface Grows<T> { next: Grows<[T]> }
      export interface A { grows: Grows<1>; user: User }
      export interface User { name: string }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateUser'])
  expect([{ name: '' }, {}].map(guards.validateUser)).toEqual([true, false])
})

test('types with one name are left out, but for the one that a source means', () => {
  const project = exportingAll({
    'src/a.ts': 'export interface Props { a: 1 }\nexport interface User { name: string }',
    'src/b.ts': 'export interface Props { b: 2 }',
    'src/index.ts': `export * from './a'`,
  })
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'ambiguous-type', file: 'src/a.ts' }])
  expect(names(project.generate())).toEqual(['validateUser'])
  project.write('src/use.ts', `export { validateProps } from './validators'`)
  project.exits(1, [], [/error\[ambiguous-type\]/])
  project.write('src/use.ts', `import type { Props } from './b'\nexport { validateProps } from './validators'`)
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', file: 'src/a.ts' }])
  expect([{ a: 1 }, { b: 2 }].map(project.generate().validateProps)).toEqual([false, true])
})

test('a type in a namespace takes the joined name, if that is free', () => {
  const project = exportingAll({
    'src/a.ts': `
      export namespace shop {
        export interface Cart { inner: true }
        export interface Order { inner: true }
        export interface Page<T> { items: T[] }
        export namespace V2 { export type Id = number; export import Loop = shop }
      }
      export interface ShopOrder { inner: false }`,
    'src/use.ts': `
      interface ShopCart { inner: false }
      export { validateShopCart, validateShopV2Id } from './validators'`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateShopCart', 'validateShopOrder', 'validateShopV2Id'])
  expect([guards.validateShopCart({ inner: false }), guards.validateShopOrder({ inner: false })]).toEqual([true, true])
  expect([1, ''].map(guards.validateShopV2Id)).toEqual([true, false])
  expect(project.diagnostics(0).map(({ line }) => line)).toEqual([2, 3])
})
