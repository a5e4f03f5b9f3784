// The standard library of the project's own TypeScript, wherever each version keeps it.
import path from 'node:path'
import { expect, test } from 'vitest'
import { createProject, type Files, type JsonOptions, REPOSITORY, tsconfig, VALIDATORS } from '../support/index.ts'

const installed = (name: string) => ({ linkTo: path.join(REPOSITORY, 'node_modules', name) })

/** The guard of a type. The output is not compiled, as the tests' compiler has a library of its own. */
function guardOf(type: string, files: Files, options: JsonOptions = {}) {
  const project = createProject({
    'tsconfig.json': tsconfig(options),
    'src/api.ts': `export type It = ${type}\nexport { validateIt } from './validators'`,
    ...files,
  })
  return { warnings: project.diagnostics(0), accepts: project.load(VALIDATORS).validateIt }
}

const STAND_INS = { 'src/stand-ins.d.ts': 'interface EventTarget {}\ninterface Event {}\ninterface UIEvent extends Event {}' }
const STORE = 'node_modules/.pnpm'

const LAYOUTS: Record<string, Files> = {
  '5.0': { 'node_modules/typescript': installed('typescript-5.0') },
  '5.9': { 'node_modules/typescript': installed('typescript') },
  '7': { 'node_modules/typescript': installed('typescript-7') },
  "7 under pnpm, with another platform's package": {
    [`${STORE}/ts/node_modules/typescript/package.json`]: '{ "name": "typescript", "version": "7.0.1" }',
    [`${STORE}/ts/node_modules/@typescript/typescript-aix-ppc64`]: installed('typescript'),
    'node_modules/typescript': { linkTo: '.pnpm/ts/node_modules/typescript' },
  },
  '6 as @typescript/typescript6, under pnpm': {
    [`${STORE}/six/node_modules/@typescript/typescript6/package.json`]:
      '{ "name": "@typescript/typescript6", "version": "6.0.2", "dependencies": { "@typescript/old": "*" } }',
    [`${STORE}/six/node_modules/@typescript/old`]: installed('typescript'),
    'node_modules/typescript': { linkTo: '.pnpm/six/node_modules/@typescript/typescript6' },
  },
}

test.each(Object.keys(LAYOUTS))('the library of TypeScript %s fills in the empty stand-ins', (layout) => {
  const { warnings, accepts } = guardOf('[EventTarget, RequestCredentials]', { ...LAYOUTS[layout], ...STAND_INS })
  expect(warnings).toEqual([])
  const values = [[new EventTarget(), 'omit'], [5, 'omit'], [{}, 'omit'], [new EventTarget(), 'always']]
  expect(values.map(accepts)).toEqual([true, false, false, false])
})

test.each([
  ['no TypeScript is installed', {}, /install `typescript`/],
  ['`lib` lacks the DOM', LAYOUTS['7'], /add "dom"/],
])('where %s, a stand-in is any object, with a warning', (_, files, help) => {
  const own = { 'src/more.ts': 'export interface Tap extends UIEvent {}' }
  const { warnings, accepts } = guardOf(`import('./more').Tap`, { ...files, ...STAND_INS, ...own }, { lib: ['es2023'] })
  expect(warnings).toMatchObject([{ severity: 'warning', code: 'empty-stand-in', line: 3, help: expect.stringMatching(help) }])
  expect([{}, 5, 'a', null].map(accepts)).toEqual([true, false, false, false])
})

test('an empty global that the library does not know is `{}`', () => {
  const { warnings, accepts } = guardOf('Marker', { ...LAYOUTS['5.9'], 'src/env.d.ts': 'interface Marker {}' })
  expect([warnings, accepts(5)]).toEqual([[], true])
})

test.each([
  ['5.9', { target: 'es2017' }, false],
  ['5.9', { target: 'es6' }, false],
  ['5.9', { target: undefined }, false],
  ['5.9', { target: undefined, module: 'nodenext', moduleResolution: undefined }, true],
  ['5.0', { target: 'es2020' }, true],
  ['7', { target: undefined }, true],
])('without `lib`, TypeScript %s goes by the target in %o', (version, options, knowsKey) => {
  const { accepts } = guardOf('Intl.DateTimeFormatOptions', LAYOUTS[version], { lib: undefined, ...options })
  expect([{ weekday: 1 }, { dateStyle: 1 }].map(accepts)).toEqual([false, !knowsKey])
})

test('a name that only a later edition than the target has is still found', () => {
  const type = '[PromiseSettledResult<1>, Intl.RelativeTimeFormatOptions]'
  const { accepts } = guardOf(type, LAYOUTS['5.9'], { lib: undefined, target: 'es2017' })
  const settled = { status: 'fulfilled', value: 1 }
  expect([[settled, { style: 'long' }], [settled, { style: 'wide' }], [{}, {}]].map(accepts)).toEqual([true, false, false])
})

test('a library that has moved into an edition is found by its old name', () => {
  const { accepts } = guardOf('BigIntToLocaleStringOptions', LAYOUTS['7'], { lib: ['ES6', 'ESNext.BigInt'] })
  expect([{ style: '' }, { style: 1 }].map(accepts)).toEqual([true, false])
})

test.each([
  ['5.9', undefined, true],
  ['5.9', false, false],
  ['7', undefined, false],
  ['7', true, true],
])('on TypeScript %s with `libReplacement: %s`, @typescript/lib-dom counts: %s', (version, libReplacement, counts) => {
  const files = {
    ...LAYOUTS[version],
    'node_modules/@typescript/lib-dom/index.d.ts': '/// <reference path="./fetch.d.ts" />',
    'node_modules/@typescript/lib-dom/fetch.d.ts': `type RequestCredentials = 'mine'`,
  }
  const { accepts } = guardOf('RequestCredentials', files, { libReplacement })
  expect(['mine', 'omit'].map(accepts)).toEqual([counts, !counts])
})

test('a global that is the one value of its own interface is checked by its members', () => {
  const source = "export type Maths = typeof Math\nexport { validateMaths } from './validators'"
  const files = { 'src/types.ts': source, 'bagsakan.toml': 'compiler = "never"' }
  const { validateMaths } = createProject(files, { packages: ['typescript'] }).generate()
  expect([Math, { PI: 3 }].map(validateMaths)).toEqual([true, false])
})
