// `--watch`: each kind of change that it must notice, and the errors that it must outlive.
import fs from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createProject, type Files, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'
import { eventually, REQUEST, user, watch } from './support.ts'

async function watched(files: Files = {}, args: string[] = []) {
  const project = createProject({ 'src/types.ts': user('name'), 'src/api.ts': REQUEST, ...files })
  const watcher = watch(project, args)
  await watcher.prints('Watching')
  const move = (from: string, to: string): void => fs.renameSync(project.path(from), project.path(to))
  return { project, move, ...watcher }
}

const marked = (name: string, key = 'id'): string => `/** @validate */\nexport interface ${name} { ${key}: number }\n`

test('a save is noticed, whether it is made in place, by a rename, or after a backup', async () => {
  const { project, move, writes } = await watched()
  project.write('src/types.ts', user('inPlace'))
  await writes('inPlace')
  for (const key of ['renamedOnce', 'renamedTwice']) {
    project.write('src/.types.ts.tmp', user(key))
    move('src/.types.ts.tmp', 'src/types.ts')
    await writes(key)
  }
  move('src/types.ts', 'src/types.ts~')
  project.write('src/types.ts', user('backedUp'))
  project.remove('src/types.ts~')
  await writes('backedUp')
})

test('files and folders may come, move and go', async () => {
  const { project, move, writes, prints } = await watched()
  project.write('src/shop/deep/er/order.ts', marked('Order'))
  await writes('./shop/deep/er/order')
  move('src/shop/deep/er/order.ts', 'src/shop/deep/er/sale.ts')
  await writes('./shop/deep/er/sale')
  move('src/shop', 'src/store')
  await writes('./store/deep/er/sale')
  project.write('src/store/deep/er/sale.ts', marked('Order', 'afterMove'))
  await writes('afterMove')

  for (const key of ['madeAnew', 'madeAgain']) {
    project.remove('src/store')
    project.write('src/store/deep/er/sale.ts', marked('Order', key))
    await writes(key)
    project.write('src/store/deep/er/sale.ts', marked('Order', `${key}AndEdited`))
    await writes(`${key}AndEdited`)
  }
  project.remove('src/store')
  await eventually(() => expect(project.read(VALIDATORS)).not.toContain('Order'))
  await prints('removed validateOrder')
})

test('an error leaves the file as it was, and its mending is told', async () => {
  const { project, prints } = await watched()
  const good = project.read(VALIDATORS)
  project.write('src/types.ts', 'export interface User { name: Nonesuch }\n')
  await prints('Nonesuch')
  expect(project.read(VALIDATORS)).toBe(good)
  project.write('src/types.ts', user('name'))
  await prints('up to date')
})

test('settings may appear, break and be mended', async () => {
  const { project, writes, prints } = await watched({ 'lib/order.ts': marked('Order') })
  project.write('bagsakan.toml', 'sourceFiles = "lib/*.ts"\n')
  await writes('validateOrder')
  project.write('bagsakan.toml', 'sourceFiles = \n')
  await prints('not valid TOML')
  project.write('bagsakan.toml', 'sourceFiles = "later/**/*.ts"\nvalidatorFile = "out/guards.ts"\n')
  await prints('matches no file')
  project.write('later/on/pet.ts', marked('Pet'))
  await writes('validatePet', 'out/guards.ts')
})

test('it may start on settings that are missing or wrong', async () => {
  const { project, writes, prints } = await watched({}, ['--config', 'etc/guards.conf'])
  project.write('etc/guards.conf', 'sourceFile = "../src"\n')
  await prints('unknown setting')
  project.write('etc/guards.conf', 'sourceFiles = "../src"\nvalidatorFile = "../src/validators.ts"\n')
  await writes('validateUser')
})

test('a tsconfig counts, with what it extends and where its paths lead', async () => {
  const base = (folder: string): string => tsconfig({ paths: { model: [`../${folder}/user.ts`] } })
  const { project, writes, prints } = await watched({
    'tsconfig.json': '{ "extends": "./config/base.json", "include": ["src"] }',
    'config/base.json': base('one'),
    'one/user.ts': user('first'),
    'src/types.ts': "export type { User } from 'model'",
  })
  project.write('config/base.json', '{ "compilerOptions": ')
  await prints('invalid-tsconfig')
  project.write('config/base.json', base('two'))
  await prints('cannot find the types of the module')
  project.write('two/user.ts', user('second'))
  await writes('second')
})

test('a linked workspace counts: its files, its manifest and its builds', async () => {
  const manifest = (types: string): string => JSON.stringify({ name: 'model', exports: { types } })
  const workspace = createProject({ 'package.json': manifest('./src/user.ts'), 'src/user.ts': user('first') })
  const { writes, prints } = await watched({
    'node_modules/model': { linkTo: workspace.root },
    'src/types.ts': "export type { User } from 'model'",
  })
  workspace.write('src/user.ts', user('second'))
  await writes('second')
  workspace.write('package.json', manifest('./dist/types/user.d.ts'))
  await prints('cannot find the types of the module')
  workspace.write('dist/types/user.d.ts', user('built'))
  await writes('built')
  workspace.remove('dist')
  await prints('cannot find the types of the module')
  workspace.write('dist/types/user.d.ts', user('anew'))
  await writes('anew')
})

test('a package may be installed and upgraded', async () => {
  const { project, writes } = await watched({ 'src/types.ts': "export type { User } from '@acme/model'" })
  for (const key of ['installed', 'upgraded']) {
    project.remove('node_modules/@acme/model')
    for (const [name, text] of Object.entries(typesPackage('@acme/model', user(key)))) project.write(name, text)
    await writes(key)
  }
})

test('a source that is a link is followed to its target', async () => {
  const elsewhere = createProject({ 'user.txt': user('first') })
  const { writes } = await watched({ 'src/types.ts': { linkTo: elsewhere.path('user.txt') } })
  elsewhere.write('user.txt', user('second'))
  await writes('second')
})

test('a validator file that is deleted or spoilt is written again', async () => {
  const { project } = await watched()
  const good = project.read(VALIDATORS)
  project.remove(VALIDATORS)
  await eventually(() => expect(project.read(VALIDATORS)).toBe(good))
  fs.appendFileSync(project.path(VALIDATORS), '=======\n')
  await eventually(() => expect(project.read(VALIDATORS)).toBe(good))
})

test('what is remembered of a file is dropped when it changes under its old size and time, or the patterns do', async () => {
  const { project, writes } = await watched({ 'src/other.ts': 'export type Id = 1\nexport const ok = isId(1)' })
  const file = project.path('src/types.ts')
  fs.utimesSync(file, 1e9, 1e9)
  // Only a file that has rested for two seconds is trusted unread.
  await setTimeout(2100)
  project.write('src/order.ts', marked('Order'))
  await writes('validateOrder')
  project.write('src/types.ts', user('nick'))
  fs.utimesSync(file, 1e9, 1e9)
  await writes('nick')
  project.write('bagsakan.toml', 'validatorPattern = "is%(type)"')
  await writes('export function isId')
})

test('a burst of saves ends on the last', async () => {
  const { project, writes } = await watched()
  for (let edit = 0; edit <= 200; edit++) project.write('src/types.ts', user(`key${edit}`))
  await writes('key200')
})

test('with `--format json` each report is a line', async () => {
  const project = createProject({ 'src/types.ts': user('name'), 'src/api.ts': REQUEST })
  const { prints, log } = watch(project, ['--format', 'json'])
  await prints('\n')
  project.write('src/order.ts', marked('Order'))
  await prints('"added":["validateOrder"]')
  await prints('\n')
  const reports = log().trim().split('\n').map((line) => JSON.parse(line))
  expect(reports.map(({ added }) => added)).toEqual([['validateUser'], ['validateOrder']])
})
