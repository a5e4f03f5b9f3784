// Kept answers: used while nothing behind them has changed, and never after.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { type Files, type Project, typesPackage, VALIDATORS } from '../support/index.ts'
import { BINARY } from '../support/project.ts'
import { watch } from '../workflow/support.ts'
import { compilerLink, made, projectOn, QUICKEST, smallTsconfig, type Version, WITHOUT_NODE } from './support.ts'

const CACHE = 'node_modules/.cache/bagsakan'
const value = (key: string): string => `export const value = { ${key}: 1 }\n`
const IMPORTER = made('value', "import { value } from './value'")
const FROM_PACKAGE = made('value', "import { value } from 'kit'")
const kit = (key: string): string => `export declare const value: { ${key}: 1 }\n`
const JAVASCRIPT = { 'tsconfig.json': smallTsconfig({ allowJs: true }, ['src/**/*.ts']) }

/** A project whose guard lacks the key `after`, and a change that gives it that key. `null` deletes a file. */
const CHANGES: Record<string, [Files, Record<string, Files[string] | null>]> = {
  'the file itself': [{ 'src/types.ts': made('{ before: 1 }') }, { 'src/types.ts': made('{ after: 1 }') }],
  'a file two imports away': [
    { 'src/types.ts': IMPORTER, 'src/value.ts': "export * from './far'", 'src/far.ts': value('before') },
    { 'src/far.ts': value('after') },
  ],
  'a new file that takes over an import': [
    { 'src/types.ts': IMPORTER, 'src/value/index.ts': value('before') },
    { 'src/value.ts': value('after') },
  ],
  'a deleted file that hid another': [
    { 'src/types.ts': IMPORTER, 'src/value.ts': value('before'), 'src/value/index.ts': value('after') },
    { 'src/value.ts': null },
  ],
  'a new augmentation': [
    { 'src/types.ts': made('{ ...({} as Extras), before: 1 }', 'export interface Extras {}') },
    { 'src/more.ts': "export {}\ndeclare module './types' { interface Extras { after: 1 } }" },
  ],
  'a new global': [
    { 'src/types.ts': made('{ ...({} as Extras), before: 1 }'), 'src/env.d.ts': 'interface Extras {}' },
    { 'src/more.d.ts': 'interface Extras { after: 1 }' },
  ],
  'a module that a global imports': [
    {
      'src/types.ts': made('extras'),
      'src/env.d.ts': "declare const extras: typeof import('./value').value",
      'src/value.ts': value('before'),
    },
    { 'src/value.ts': value('after') },
  ],
  'a tsconfig that is extended': [
    {
      'tsconfig.json': '{ "extends": "./base.json", "include": ["src"] }',
      'base.json': smallTsconfig(),
      'src/types.ts': made('{} as undefined extends typeof first ? { after: 1 } : {}', 'const first = [1][0]'),
    },
    { 'base.json': smallTsconfig({ noUncheckedIndexedAccess: true }) },
  ],
  'an installed package': [
    { 'src/types.ts': FROM_PACKAGE, ...typesPackage('kit', kit('before')) },
    { 'node_modules/kit/index.d.ts': kit('after') },
  ],
  "a package's manifest": [
    { 'src/types.ts': FROM_PACKAGE, ...typesPackage('kit', kit('before')), 'node_modules/kit/next.d.ts': kit('after') },
    { 'node_modules/kit/package.json': '{ "name": "kit", "types": "next.d.ts" }' },
  ],
  'the conditions in the settings': [
    {
      'src/types.ts': FROM_PACKAGE,
      'node_modules/kit/package.json': '{ "exports": { "next": "./next.d.ts", "default": "./index.d.ts" } }',
      'node_modules/kit/index.d.ts': kit('before'),
      'node_modules/kit/next.d.ts': kit('after'),
    },
    { 'bagsakan.toml': 'conditions = ["next"]' },
  ],
  'a JSON module': [
    { 'src/types.ts': made('{ data }.data', "import data from './data.json'"), 'src/data.json': '{ "before": 1 }' },
    { 'src/data.json': '{ "after": 1 }' },
  ],
  'a JavaScript module': [
    { ...JAVASCRIPT, 'src/types.ts': IMPORTER, 'src/value.js': value('before') },
    { 'src/value.js': value('after') },
  ],
  'a file that only JavaScript imports': [
    { ...JAVASCRIPT, 'src/types.ts': IMPORTER, 'src/value.js': "export * from './far'", 'src/far.ts': value('before') },
    { 'src/far.ts': value('after') },
  ],
  'new JavaScript that takes over an import of JavaScript': [
    {
      ...JAVASCRIPT,
      'src/types.ts': IMPORTER,
      'src/value.js': "export * from '../lib/far'",
      'lib/far/index.js': value('before'),
    },
    { 'lib/far.js': value('after') },
  ],
  'a new file that JavaScript looked for in vain': [
    {
      'tsconfig.json': smallTsconfig({ allowJs: true, paths: { '@far': ['./own/far', './base/far'] } }, [
        'src/**/*.ts',
      ]),
      'src/types.ts': IMPORTER,
      'src/value.js': "export * from '@far'",
      'base/far.ts': value('before'),
    },
    { 'own/far.ts': value('after') },
  ],
  'the link to a package that JavaScript imports': [
    {
      ...JAVASCRIPT,
      'src/types.ts': IMPORTER,
      'src/value.js': "export * from 'kit'",
      'node_modules/.store/1/index.d.ts': kit('before'),
      'node_modules/.store/2/index.d.ts': kit('after'),
      'node_modules/kit': { linkTo: '.store/1' },
    },
    { 'node_modules/kit': { linkTo: '.store/2' } },
  ],
  'the type of a generated function that is called': [
    {
      'src/types.ts': made('parseUser(1)', "import { parseUser } from './validators'"),
      'src/user.ts': 'export interface User { before: 1 }',
    },
    { 'src/user.ts': 'export interface User { after: 1 }' },
  ],
}

function change(project: Project, files: Record<string, Files[string] | null>): void {
  for (const [name, text] of Object.entries(files)) {
    if (typeof text !== 'string' && project.exists(name)) project.remove(name)
    if (text !== null) project.write(name, text)
  }
}

/** The guard of `Made` alone, as other functions may have the key too. */
const demandsAfter = (project: Project): boolean => {
  const { validateMade } = project.load(VALIDATORS)
  return !validateMade({ before: 1 }) && validateMade({ before: 1, after: 1 })
}

test.each(Object.keys(CHANGES))('an answer is kept, until a change to %s', (name) => {
  const project = projectOn(QUICKEST, CHANGES[name][0])
  project.exits(0, [], [/1 type from the compiler/])
  expect(demandsAfter(project)).toBe(false)
  project.exits(0, ['--check'], [], WITHOUT_NODE)
  change(project, CHANGES[name][1])
  project.exits(0)
  expect(demandsAfter(project)).toBe(true)
})

test('an answer is dropped when the compiler is replaced', () => {
  // From 5.5 on, the compiler infers that the callback narrows.
  const project = projectOn('5.0', { 'src/types.ts': made('[1, null].filter((it) => it !== null)') })
  expect(project.generate().validateMade([null])).toBe(true)
  project.remove('node_modules/typescript')
  change(project, compilerLink(QUICKEST))
  expect(project.generate().validateMade([null])).toBe(false)
})

test('a refusal is kept too, until the missing module comes', () => {
  const project = projectOn(QUICKEST, { ...JAVASCRIPT, 'src/types.ts': IMPORTER })
  project.exits(1, [], [/TS2307/])
  project.exits(1, [], [/TS2307/], WITHOUT_NODE)
  project.write('src/value.js', value('after'))
  project.exits(0)
  expect(demandsAfter(project)).toBe(true)
})

test('the file does not depend on which types were asked about together', () => {
  const project = projectOn('5.9', {
    'src/types.ts': `
      const one = (is: boolean) => (is ? { b: 1 } : { z: 1 })
      export type One = ReturnType<typeof one>
      const other = (is: boolean) => (is ? { a: 1 } : { b: '' })
      export type Other = ReturnType<typeof other>`,
    'src/use.ts': "export { validateOther } from './validators'",
  })
  project.exits(0)
  project.write('src/use.ts', "export { validateOne, validateOther } from './validators'")
  project.exits(0)
  project.remove(CACHE)
  project.exits(0, ['--check'])
})

test("a global's overloads come in the order of the whole program", () => {
  const overload = (key: string) => `export {}\ndeclare global { function pick(at: number): { ${key}: 1 } }`
  const project = projectOn(QUICKEST, {
    'src/a.ts': "import './z2'",
    'src/types.ts': made('pick(1)'),
    'src/z1.ts': overload('after'),
    'src/z2.ts': overload('before'),
  })
  project.exits(0)
  expect(demandsAfter(project)).toBe(true)
})

test('an answer outlives changes to what it cannot depend on', () => {
  const project = projectOn(QUICKEST, {
    'src/types.ts': made('{ id: 1 }'),
    'src/other.ts':
      "const other = () => 1\nexport type Other = ReturnType<typeof other>\nexport { validateOther } from './validators'",
    'src/user.ts': "export interface User { a: 1 }\nexport { validateUser } from './validators'",
  })
  project.exits(0)
  project.write('src/user.ts', "export interface User { b: 1 }\nexport { parseUser } from './validators'")
  project.write('src/new.ts', "import type { Made } from './types'\nexport const none: Made[] = []")
  project.exits(0, [], [/2 types from the compiler/], WITHOUT_NODE)
  project.exits(0, ['schema', 'Made'], [/"id"/], WITHOUT_NODE)

  // Only `Other` is asked again, and the file is what a run from nothing writes.
  project.write('src/other.ts', project.read('src/other.ts').replace('=> 1', '=> ({ id: 2 })'))
  project.exits(0)
  project.exits(0, ['--check'], [], WITHOUT_NODE)
  project.remove(CACHE)
  project.exits(0, ['--check'])
})

describe.each<Version>(['5.0', '5.9', '7.0', '7.1'])('under --watch, TypeScript %s', (version) => {
  test('keeps running, and sees each change', async () => {
    const project = projectOn(version, {
      ...JAVASCRIPT,
      'src/types.ts': IMPORTER,
      'src/value/index.ts': value('first'),
      'starts.cjs': "if (require('worker_threads').isMainThread) require('fs').appendFileSync('starts.log', '.')",
    })
    const { writes, prints } = watch(project, [], { NODE_OPTIONS: '--require ./starts.cjs' })
    await writes('first')
    project.write('src/value/index.ts', value('edited'))
    await writes('edited')
    project.write('src/value.ts', value('takenOver'))
    await writes('takenOver')
    project.write('src/value.ts', 'export const value = { broken: nowhere }')
    await prints('nowhere')
    project.write('src/plain.js', value('javascript'))
    project.write('src/value.ts', "export * from './plain'")
    await writes('javascript')
    project.write('src/plain.js', value('stillWatched'))
    await writes('stillWatched')
    project.write('src/value.ts', 'export const value = { item: [1][0] }')
    await writes('item')
    project.write('tsconfig.json', smallTsconfig({ noUncheckedIndexedAccess: true }))
    await writes('undefined')
    expect(project.read('starts.log')).toBe('.')
  })
})

describe('the cache changes nothing but the time', () => {
  function cached() {
    const project = projectOn(QUICKEST, { 'src/types.ts': made('{ id: 1 }') })
    project.exits(0)
    const [name, ...others] = fs.readdirSync(project.path(CACHE))
    expect(others).toEqual([])
    return { project, file: `${CACHE}/${name}` }
  }

  test('when it is cut short, altered or empty', () => {
    const { project, file } = cached()
    const text = project.read(file)
    for (const damaged of [text.slice(0, text.length / 2), text.replace('"number"', '"string"'), '']) {
      project.write(file, damaged)
      project.exits(0, ['--check'])
    }
    project.exits(0, ['--check'], [], WITHOUT_NODE)
  })

  test('when it cannot be written', () => {
    const { project } = cached()
    project.remove('node_modules/.cache')
    project.write('node_modules/.cache', 'a file where the folder should be')
    expect(project.diagnostics(0, ['--check'])).toEqual([])
  })

  test('when runs race for it', async () => {
    const { project } = cached()
    project.remove(CACHE)
    const run = () => promisify(execFile)(BINARY, ['--check'], { cwd: project.root })
    await Promise.all([run(), run(), run()])
    project.exits(0, ['--check'], [], WITHOUT_NODE)
  })
})

test('an answer is not kept if a file changes while the compiler is at work', () => {
  const project = projectOn(QUICKEST, {
    'src/types.ts': IMPORTER,
    'src/value.ts': value('before'),
    'edit.cjs': `require('fs').writeFileSync('src/value.ts', ${JSON.stringify(value('after'))})`,
  })
  project.exits(0, [], [], { env: { NODE_OPTIONS: '--require ./edit.cjs' } })
  project.write('src/value.ts', value('before'))
  expect(project.generate().validateMade({ before: 1 })).toBe(true)
})
