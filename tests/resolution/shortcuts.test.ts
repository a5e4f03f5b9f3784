// The ways in which a run spares itself work change no result.
import { expect, test } from 'vitest'
import { createProject, type Files, names } from '../support/index.ts'

const many = <T>(make: (n: number) => T): T[] => Array.from({ length: 30 }, (_, n) => make(n))

test('among a great many exports, one whose types are missing still leads on to the next condition', () => {
  const exports = Object.fromEntries(many((n) => [`./part${n}`, { types: `./gone${n}.d.ts`, default: './real.js' }]))
  const project = createProject({
    'node_modules/kit/package.json': JSON.stringify({ name: 'kit', types: './wrong.d.ts', exports }),
    'node_modules/kit/real.d.ts': 'export interface Part { real: true }',
    'node_modules/kit/wrong.d.ts': 'export interface Part { wrong: true }',
    'src/api.ts': "import type { Part } from 'kit/part7'\nexport { validatePart } from './validators'",
  })
  expect([{ real: true }, { wrong: true }].map(project.generate().validatePart)).toEqual([true, false])
})

test('in a folder that is asked about often, links, folders and capitals resolve as anywhere', () => {
  const files: Files = Object.fromEntries(many((n) => [`lib/Part${n}.d.ts`, `export type Part${n} = ${n}`]))
  const parts = [...many((n) => `Part${n}`), 'linked', 'folder', 'é']
  const project = createProject({
    ...files,
    'elsewhere.ts': 'export type Linked = 1',
    'lib/linked.ts': { linkTo: '../elsewhere.ts' },
    'lib/folder.ts/notes.txt': '',
    'lib/folder/index.ts': 'export type Folder = 2',
    'lib/é.ts': 'export type Accent = 3',
    'lib/index.ts': parts.map((it) => `export * from './${it}'`).join('\n'),
    'src/api.ts': "import '../lib'\nexport { validateAccent, validateFolder, validateLinked, validatePart29 } from './validators'",
  })
  expect(names(project.generate())).toHaveLength(4)
})

test('what stands in or after a body that is passed over still counts', () => {
  const bodies = [
    "function a() { return '}' + \"{\" + `}` /* } */ } // {",
    'const b = () => { return /}/.test(`${{ c: 1 }}`) }',
    "class C { load() { return import('../lib/globals') } }",
    'declare function d(): void\ndeclare global { interface After { after: true } }',
    'export interface Last { last: true }',
  ]
  const project = createProject({
    'lib/globals.ts': 'export {}\ndeclare global { interface Inside { inside: true } }',
    'src/bodies.ts': bodies.join('\n'),
    'src/api.ts': "export { validateAfter, validateInside, validateLast } from './validators'",
  })
  expect(names(project.generate())).toEqual(['validateAfter', 'validateInside', 'validateLast'])
  project.write('src/deep.ts', `export interface Deep { a: ${'{ a: '.repeat(1100)}1${' }'.repeat(1100)} }`)
  project.exits(1, ['add', 'Deep'], [/limit-exceeded/])
})
