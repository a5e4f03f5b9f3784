// In a very large type, plain objects are tables. They must do just what code does for the same objects.
import fs from 'node:fs'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { Random } from '../differential/random.ts'
import { createModels } from '../issues/models.ts'
import { type Result, show } from '../issues/support.ts'
import { type Kinds, kindsIn, type Module, projectOf } from '../parse/support.ts'
import { createProject, REPOSITORY, VALIDATORS } from '../support/index.ts'

const BALLAST = `{ ${Array.from({ length: 2001 }, (_, at) => `k${at}: 1`).join('; ')} }`

/** The kinds of an object with these members, first as code and then as tables. */
function bothForms(source: string, members: string, settings = ''): [Kinds, Kinds] {
  const form = (ballast: string): Kinds => {
    const project = projectOf(`${source}\nexport interface All { ${members}; ballast?: ${ballast} }`, ['All'], { 'bagsakan.toml': settings })
    const module = project.generate<Module>()
    expect(/explainByTable[^]*decodeByTable|decodeByTable[^]*explainByTable/.test(project.read(VALIDATORS))).toBe(ballast === BALLAST)
    return kindsIn(module, 'All')
  }
  return [form('{ k0: 1 }'), form(BALLAST)]
}

function expectAlike([code, tables]: [Kinds, Kinds], value: unknown): void {
  // As text, so that the order of keys counts too.
  const outcome = (kinds: Kinds): string => {
    const results: Result[] = [kinds.check(value), kinds.parse.result(value)]
    return show([results, kinds.validate(value) && kinds.serialize(value)])
  }
  expect(outcome(tables), show(value)).toBe(outcome(code))
}

/** The value with each of its parts in turn left out, replaced, or joined by another. */
function* nearMisses(value: unknown): Generator<unknown> {
  yield* [undefined, null, 'text', 2, [], {}]
  if (typeof value !== 'object' || value === null || value instanceof Date) return
  const copy = (): object => (Array.isArray(value) ? [...value] : { ...value })
  yield Object.assign(copy(), { stray: 1 })
  for (const [key, inner] of Object.entries(value)) {
    const without = copy()
    Reflect.deleteProperty(without, key)
    yield without
    for (const miss of nearMisses(inner)) yield Object.assign(copy(), { [key]: miss })
  }
}

const SOURCE = `
  interface User { id: number; role: 'admin' | "o'neil" | null; seen?: Date }
  interface Repo { a: string; b: number; c: boolean; d: string | null; e?: 'x' | 'y'; f: User[]; g: User | null; open: boolean }
  interface Folder { name: string; folders: Folder[]; owner?: User | Folder }
  type Event =
    | { action: 'made'; repo: Repo; by: User }
    | { action: 'made'; repo: Repo & { open: false; why: { text: string } | null }; at: bigint }
    | { action: 'gone'; by: User; to: User; cc: User; bcc: User; from: User; extras: Record<string, number> }
    | { ping: [number, string]; by?: User }
    | { ping: true; 0: string }`

test.each(['', 'unknownKeys = "reject"\nreportValues = true\nlocale = "ja"'])('tables agree with code, with settings %j', (settings) => {
  const forms = bothForms(SOURCE, 'event?: Event; folder?: Folder', settings)
  const user = { id: 1, role: 'admin', seen: new Date(0) }
  const repo = { a: '', b: 1, c: true, d: null, e: 'x', f: [user], g: user, open: false }
  const events = [
    { action: 'made', repo, by: user },
    { action: 'made', repo: { ...repo, why: { text: '' } }, at: 1n },
    { action: 'gone', by: user, to: user, cc: user, bcc: user, from: user, extras: { a: 1 } },
    { ping: [1, ''], by: user },
    { ping: true, 0: '' },
  ]
  const folder = { name: '', folders: [{ name: '', folders: [], owner: user }], owner: { name: '', folders: [] } }
  for (const value of [...events.map((event) => ({ event })), { folder }]) {
    expect(forms[1].validate(value), show(value)).toBe(true)
    for (const it of [value, ...nearMisses(value)]) expectAlike(forms, it)
  }
  const loop = { name: '', folders: [] as unknown[] }
  loop.folders.push(loop)
  expect([forms[1].check({ folder: loop }).success, forms[1].parse.faults({ folder: loop })]).toEqual([true, ['too_deep:folder.folders.0']])
})

test('where the types say which member keeps most, it is the one that trying them all would find', () => {
  const source = `export const drop = (): undefined => undefined
    interface Plain { repo: { id: number; note?: string }; org?: string }
    interface Opened { action: 'opened'; repo: { id: number; note?: string }; at: Date }
    interface Closed { action: 'closed'; repo: { id: number }; org?: string }
    interface Filled { action: 'filled'; repo: { id: number; /** @before drop */ note?: string }; org?: string }
    interface Forked { repo: { id: number; note?: string }; org?: string; /** @default 1 */ forks: number }`
  const forms = bothForms(source, 'event: Plain | Opened | Closed | Filled | Forked')
  for (const action of ['opened', 'closed', 'filled', 'other']) {
    for (const more of [{}, { at: new Date(0) }, { at: new Date(0), org: 'a' }, { at: 'never', forks: 2 }]) {
      for (const repo of [{ id: 1 }, { id: 1, note: 'a' }]) expectAlike(forms, { event: { action, repo, ...more } })
    }
  }
})

test('on generated types, a table finds the planted fault', () => {
  const { source, models } = createModels(new Random(7), 40)
  const [, tables] = bothForms(source, models.map(({ text }) => `${text}?: { it: ${text} }`).join('; '))
  for (const { text, valid, faulty } of models) {
    for (let round = 0; round < 10; round++) {
      const { value, code, path: steps } = faulty()
      expect(tables.check({ [text]: { it: valid() } }).success).toBe(true)
      expect(tables.check({ [text]: { it: value } })).toMatchObject({ issues: [{ code, path: [text, 'it', ...steps] }] })
    }
  }
})

test('each kind keeps to its weight, minified, and its helper has the name that the user knows', () => {
  const budgets = {
    validateWebhookEvent: 125_000,
    checkWebhookEvent: 250_000,
    parseWebhookEvent: 300_000,
    serializeWebhookEvent: 150_000,
    WebhookEventSchema: 500_000,
    checkLogin: 2300,
    parseLogin: 3000,
    LoginSchema: 4500,
  }
  const source = `export type { WebhookEvent } from '@octokit/webhooks-types'
    export interface Login { /** @format email */ email: string; /** @minLength 8 */ password: string; remember?: boolean }`
  const project = createProject({ 'src/types.ts': source }, { packages: ['@octokit/webhooks-types'] })
  for (const [name, budget] of Object.entries(budgets)) {
    project.write('src/use.ts', `export { ${name} } from './validators'`)
    project.exits(0)
    const entryPoints = [project.path('src/use.ts')]
    const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, format: 'esm', write: false })
    expect.soft(outputFiles[0].contents.length, name).toBeLessThanOrEqual(budget)
    if (name === 'validateWebhookEvent') expect(project.read(VALIDATORS)).toContain('return isWebhookEvent(value)')
  }
})

test("the generator's modules use only those of earlier layers, and no back end uses another", () => {
  const folder = path.join(REPOSITORY, 'crates/emit/src')
  const layers = fs.readFileSync(path.join(folder, 'lib.rs'), 'utf8').match(/^\/\/! \d\. .*(?:\n\/\/!  .*)*/gm) ?? []
  const modules = layers.map((line) => Array.from(line.matchAll(/`(\w+)`/g), ([, name]) => name))
  const [order, backEnds] = [modules.flat(), modules[3]]
  for (const file of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((it) => it.endsWith('.rs') && it !== 'lib.rs')) {
    const own = file.replace(/\W.*/, '')
    const paths = fs.readFileSync(path.join(folder, file), 'utf8').matchAll(/crate::(\w+|\{.*?\})/g)
    const used = Array.from(paths, ([, names]) => names.match(/\w+/g) ?? []).flat()
    const isAllowed = (it: string): boolean =>
      order.slice(0, order.indexOf(own)).includes(it) && !(backEnds.includes(own) && backEnds.includes(it))
    expect.soft([order.includes(own), used.filter((it) => !isAllowed(it))], file).toEqual([true, []])
  }
})
