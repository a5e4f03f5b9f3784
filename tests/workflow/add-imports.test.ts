// `--add-imports`: what it adds, where, and all that it leaves as it was.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, type Files, tsconfig, VALIDATORS } from '../support/index.ts'

const TYPES = { 'src/types.ts': 'export interface User { name: string }\nexport interface Order { total: number }' }
const USE = 'export const ok = validateUser(1)\n'
const IMPORT = "import { validateUser } from './validators'"

/** Each source, with what is added to it between « and ». */
const CASES = {
  'a bare file': `«${IMPORT}\n\n»${USE}`,
  'several names': `«import { checkOrder, validateUser } from './validators'\n\n»${USE}checkOrder(validateUser)\n`,
  'a shebang': `#!/usr/bin/env node\n«${IMPORT}\n\n»${USE}`,
  directives: `// A form.\n'use client'\n'use strict' // too«\n\n${IMPORT}»\n\n${USE}`,
  'other imports': `import './types' // first«\n${IMPORT}»\n\n${USE}`,
  'code on the line of an import': `import './types';«\n${IMPORT};\n» ${USE}`,
  'double quotes and semicolons': `import "./types";«\nimport { validateUser } from "./validators";»\n${USE}`,
  'a style that only the code shows': `«import { validateUser } from "./validators";\n\n»validateUser("it's");\n`,
  'a .js extension': `import './types.js'«\nimport { validateUser } from './validators.js'»\n${USE}`,
  'a .ts extension': `import './types.ts'«\nimport { validateUser } from './validators.ts'»\n${USE}`,
  CRLF: `import './types'«\r\n${IMPORT}»\r\n${USE.replace('\n', '\r\n')}`,
  'an import to extend': `import { checkOrder«, validateUser» } from './validators'\n${USE}`,
  'a name a line': `import {\n\tcheckOrder«,\n\tvalidateUser»,\n} from './validators'\n${USE}`,
  'an import of types': `import type { checkOrder } from './validators'«\n${IMPORT}»\n${USE}`,
  'a namespace': `import * as all from './validators'«\n${IMPORT}»\n${USE}`,
  'a licence and pragmas': `/* Ours. */\n\n/// <reference lib="dom" />\n// @ts-nocheck\n«${IMPORT}\n\n»${USE}`,
  "a statement's own comment": `«${IMPORT}\n\n»// eslint-disable-next-line\n${USE}`,
  'tags that stand apart': `«${IMPORT}\n\n»/** @minimum 1 */\n\nexport type Count = number\n${USE}`,
  'tags beside a pragma': `«${IMPORT}\n\n»/** @license MIT @minimum 1 */\nexport type Size = number\n${USE}`,
  'a comment on the file': `/** @file Things. */\n\n«${IMPORT}\n\n»${USE}`,
  'a decorator': `«${IMPORT}\n\n»@((it: unknown) => {})\n// Note.\n\nexport class A {}\n${USE}`,
  'a name of its own': 'const validateUser = (it: number) => it\n' + USE,
  'a name without a type': 'export const n = parseFloat("1") + serializeForm()\n',
}

const before = (text: string): string => text.replaceAll(/«[^»]*»/g, '')
const after = (text: string): string => text.replaceAll(/[«»]/g, '')

test('the import goes where a person would put it, in the style of the file, and only once', () => {
  const project = createProject(TYPES)
  const cases = Object.entries(CASES).map(([name, text]) => [`src/${name}.ts`, text] as const)
  for (const [file, text] of cases) project.write(file, before(text))
  project.exits(0)
  for (const [file, text] of cases) expect(project.read(file), file).toBe(before(text))
  const validators = project.read(VALIDATORS)

  for (const says of [/added an import to src\//, /^[^\n]*up to date[^\n]*\n$/]) {
    project.exits(0, ['--add-imports'], [says])
    for (const [file, text] of cases) expect(project.read(file), file).toBe(after(text))
    expect(project.read(VALIDATORS)).toBe(validators)
  }
})

test.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['a legacy code page', (text) => Buffer.from(text, 'latin1')],
])('a file in %s keeps its bytes', (_, encode) => {
  const text = `// José, 😀, ñé\nimport './types' // é«\n${IMPORT}»\n// ü\n${USE}`
  const project = createProject({ ...TYPES, 'src/api.ts': encode(before(text)) })
  project.exits(0, ['--add-imports'])
  expect(fs.readFileSync(project.path('src/api.ts'))).toEqual(encode(after(text)))
})

test.each<[string, Files, string]>([
  ['a folder', {}, '../../validators'],
  ['nodenext', { 'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: 'nodenext' }) }, '../../validators.js'],
  ['an .mts file', { 'bagsakan.toml': 'validatorFile = "src/guards.mts"' }, '../../guards.mjs'],
  ['JavaScript', { 'bagsakan.toml': 'validatorFile = "gen/guards.js"' }, '../../../gen/guards.js'],
  ['a quote in the path', { 'bagsakan.toml': `validatorFile = "src/it's.ts"` }, "../../it\\'s"],
])('the specifier suits %s', (_, files, specifier) => {
  const project = createProject({ ...TYPES, 'src/a/b/api.ts': USE, ...files })
  project.exits(0, ['--add-imports'])
  expect(project.read('src/a/b/api.ts')).toBe(`import { validateUser } from '${specifier}'\n\n${USE}`)
  expect(project.typeErrors('src/a/b/api.ts')).toEqual([])
})

test('a guard that a tag names is imported too', () => {
  const project = createProject({
    'src/types.ts': '/** @see {looksLikePet} ts-auto-guard:type-guard */\nexport interface Animal { legs: number }',
    'src/api.ts': 'export const pets = [{ legs: 4 }, {}].filter(looksLikePet)',
  })
  project.exits(0, ['--add-imports'])
  expect(project.load<{ pets: unknown }>('src/api.ts').pets).toEqual([{ legs: 4 }])
})

test('a file that an import would break gets a warning instead', () => {
  const files = { 'src/global.d.ts': 'type Guard = typeof validateUser\n', 'src/old.cjs': 'validateUser(1)\n' }
  const project = createProject({ ...TYPES, ...files, 'bagsakan.toml': 'sourceFiles = "src"' })
  const warnings = project.diagnostics(0, ['--add-imports'])
  expect(warnings).toMatchObject(Object.keys(files).map((file) => ({ code: 'import-not-added', file })))
  for (const [file, text] of Object.entries(files)) expect(project.read(file)).toBe(text)
})

test('after an error no source has changed', () => {
  const project = createProject({ ...TYPES, 'src/api.ts': USE, 'src/bad.ts': 'validateGhost(1)' })
  project.exits(1, ['--add-imports'])
  expect(project.read('src/api.ts')).toBe(USE)
})

test.skipIf(process.platform === 'win32')('a script stays executable, and a link a link', () => {
  const project = createProject({ ...TYPES, 'real.txt': USE, 'src/api.ts': { linkTo: '../real.txt' } })
  fs.chmodSync(project.path('real.txt'), 0o750)
  project.exits(0, ['--add-imports'])
  expect(project.read('real.txt')).toContain(IMPORT)
  expect(fs.statSync(project.path('real.txt')).mode & 0o777).toBe(0o750)
  expect(fs.lstatSync(project.path('src/api.ts')).isSymbolicLink()).toBe(true)
})
