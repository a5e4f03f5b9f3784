// Requests in JavaScript, and the types of its JSDoc.
import { expect, test } from 'vitest'
import { projectOn, QUICKEST, WITHOUT_NODE } from '../compiler/support.ts'
import { createProject, names, VALIDATORS } from '../support/index.ts'

const TYPES = { 'src/types.ts': 'export interface User { name: string }\nexport default interface Pet { legs: number }' }

test('JSDoc imports mean the very type, and need no compiler', () => {
  const project = createProject({
    ...TYPES,
    'src/api.ts': "import type { User } from './types'\nexport { validateUser } from './validators'",
    'src/all.js': "export * from './validators'",
    'src/a.js': `
      /**
       * @import Animal, {
       *   User, User as Person
       * } from './types'
       */
      import { validateAnimal, validatePerson, validateUser } from './all.js'`,
    'src/b.cjs': `
      /** @typedef {import('./types').User} Member Someone who's in. */
      const { validateMember } = require('./validators')
      const text = '/** @typedef {number} Member */'`,
  })
  const guards = project.generate(WITHOUT_NODE)
  expect(names(guards)).toEqual(['validateAnimal', 'validateMember', 'validatePerson', 'validateUser'])
  expect(Object.values(guards).map((guard) => guard({ name: 'Ada' }))).toEqual([false, true, true, true])
})

test.each(['5.0', '5.9', '7.1'] as const)('TypeScript %s reads typedefs and classes, without allowJs too', (version) => {
  const project = projectOn(version, {
    ...TYPES,
    'src/shapes.js': `
      import { validateBox, validatePoint } from './validators'
      /**
       * @typedef {Object} Point
       * @property {number} x
       * @property {import('./types').User} [owner]
       */
      export class Box {
        constructor() { this.size = 1 }
      }`,
    'src/more.mjs': "/** @typedef {import('./shapes.js').Point} Point */\nimport { validatePoint } from './validators'",
  })
  const { validateBox, validatePoint } = project.generate()
  expect([{ x: 1 }, { x: 1, owner: { name: '' } }, { x: 1, owner: {} }, {}].map(validatePoint)).toEqual([true, true, false, false])
  expect([{ size: 1 }, {}].map(validateBox)).toEqual([true, false])
  project.write('src/shapes.js', project.read('src/shapes.js').replace('{number}', '{Missing}'))
  expect(project.diagnostics(1)).toMatchObject([{ file: 'src/shapes.js', line: 4, column: 15 }])
})

test('what the compiler cannot be asked is refused at its place', () => {
  const request = "import { validatePoint } from './validators'\n"
  const local = 'export function f() {\n  /** @typedef {{ y: 1 }} Point */\n  return validatePoint(1)\n}'
  const nested = projectOn(QUICKEST, { 'src/a.js': `${request}/** @typedef {{ x: 1 }} Point */\nvalidatePoint(1)\n${local}` })
  expect(nested.diagnostics(1)).toMatchObject([{ code: 'unknowable-type', line: 5, column: 27 }])
  const alone = createProject({ 'src/a.js': `${request}/** @typedef {{ x: 1 }} Point */` })
  alone.exits(1, [], [/a\.js:2:25/, /install `typescript`/])
})

test('only imports ask, unless `sourceFiles` names the file; a slip there is no error', () => {
  const project = createProject({ ...TYPES, 'src/old.js': 'validateUser(1)\nvalidateForm(1)', 'src/flow.js': 'const a: {| b: 1 |} = c' })
  expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'ignored-request', file: 'src/old.js', line: 1 }])
  expect(project.exists(VALIDATORS)).toBe(false)
  project.write('bagsakan.toml', 'sourceFiles = "src/*.{ts,js}"')
  expect(names(project.generate())).toEqual(['validateUser'])
})

test('a jsconfig.json gives the aliases', () => {
  const project = createProject({ ...TYPES, 'src/a.js': "import { validateUser } from '~/validators'" })
  project.remove('tsconfig.json')
  project.write('jsconfig.json', '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }')
  project.exits(0, [], [/added validateUser/])
})
