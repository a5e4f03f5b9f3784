// `typeof` a JSON module.
import { expect, test } from 'vitest'
import { createProject, tsconfig } from '../support/index.ts'

const TEXTS = '{ "hello": "Hi", "on": true, "none": null, "empty": [], "rows": [{ "a": -1 }, { "a": 2, "b": "" }] }'

test('its literals are widened, however it is imported', () => {
  const guards = createProject({
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'src/en.json': TEXTS,
    'src/version.json': '// A comment is allowed.\n"1.0"',
    'node_modules/kit/package.json': '{ "name": "kit", "exports": { "./colors": "./data/colors.json" } }',
    'node_modules/kit/data/colors.json': '{ "red": 1 }',
    'src/api.ts': `
      import colors from 'kit/colors'
      import en, { rows } from './en.json' with { type: 'json' }
      import version from '@/version.json'
      export type Texts = typeof en
      export type Row = (typeof rows)[number]
      export type Rest = [keyof typeof import('./en.json'), typeof version, keyof typeof colors]
      export { validateRest, validateRow, validateTexts } from './validators'`,
  }).generate()
  const texts = JSON.parse(TEXTS)
  const changes = [{ hello: '', on: false }, { none: 1 }, { empty: [1] }, { hello: undefined }]
  expect(changes.map((it) => guards.validateTexts({ ...texts, ...it }))).toEqual([true, false, false, false])
  expect([{ a: 5 }, { a: 5, b: 'x' }, { a: 5, b: 1 }].map(guards.validateRow)).toEqual([true, true, false])
  const rests = [['on', '2', 'red'], ['off', '2', 'red'], ['on', 2, 'red'], ['on', '2', 'blue']]
  expect(rests.map(guards.validateRest)).toEqual([true, false, false, false])
})

const API = `import en from './en.json'\nexport type Texts = typeof en\nexport { validateTexts } from './validators'`

test('declarations beside it win, and without `resolveJsonModule` it is not read', () => {
  const project = createProject({ 'tsconfig.json': tsconfig({ resolveJsonModule: false }), 'src/en.json': TEXTS, 'src/api.ts': API })
  project.exits(1, [], [/module-not-found/, /resolveJsonModule/])
  project.write('tsconfig.json', tsconfig({ allowArbitraryExtensions: true }))
  project.write('src/en.d.json.ts', 'declare const en: 7\nexport default en')
  expect(project.generate().validateTexts(7)).toBe(true)
})

test('a broken one is an error at its place, and only if it is needed', () => {
  const project = createProject({ 'src/en.json': '{\n  "a" 1\n}', 'src/api.ts': API })
  expect(project.diagnostics(1)).toMatchObject([{ code: 'syntax-error', file: 'src/en.json', line: 2 }])
  project.write('src/api.ts', API.replace('typeof en', 'string'))
  expect(project.diagnostics(0)).toEqual([])
})
