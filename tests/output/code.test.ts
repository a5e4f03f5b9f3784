// The validator file as code: reproducible, reviewable, and safe to bundle and call.
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { createProject, type Files, names, VALIDATORS } from '../support/index.ts'

test('two copies of a project, created in opposite order and run under different environments, give the same bytes', () => {
  const project = createProject()
  const files: Files = { 'package.json': project.read('package.json'), 'tsconfig.json': project.read('tsconfig.json') }
  for (let n = 0; n < 40; n++) {
    files[`src/part${n % 5}/model${n}.ts`] = `
    interface Options { mode: 'a${n}' | 'b' | ${n}; limits: Record<string, number[]> }
    export interface Model${n} { options: Options; next?: Model${n} }
    export const is${n} = (input: unknown) => validateModel${n}(input)`
  }
  const [one, two] = ['first-copy', 'else where/second-copy']
  for (const [name, text] of Object.entries(files)) project.write(`${one}/${name}`, text)
  for (const [name, text] of Object.entries(files).reverse()) project.write(`${two}/${name}`, text)

  project.exits(0, [], [], { cwd: one, env: { TZ: 'UTC', LC_ALL: 'C' } })
  const text = project.read(`${one}/src/validators.ts`)
  for (const threads of ['1', '3', '16']) {
    project.remove(`${two}/src/validators.ts`)
    const env = { TZ: 'Asia/Manila', LC_ALL: 'ja_JP.UTF-8', RAYON_NUM_THREADS: threads }
    project.exits(0, [], [], { cwd: two, env })
    expect(project.read(`${two}/src/validators.ts`), `${threads} threads`).toBe(text)
  }
  expect(text).not.toMatch(/\d{4}-\d\d-\d\d/)

  const guards = project.load(`${one}/src/validators.ts`)
  expect(names(guards)).toHaveLength(40)
  expect(guards.validateModel7({ options: { mode: 'a7', limits: {} } })).toBe(true)
  expect(guards.validateModel7({ options: { mode: 'a8', limits: {} } })).toBe(false)
})

test('a change to one type leaves the code of the other types as it was, with nothing renumbered', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Author { name: string; books: { title: string }[] }
      export interface Basket { id: number }
      export interface Shelf { rows: { slots: (string | null)[] }[]; owner: Author }
      export interface Store { size: 'xs' | 's' | 'm' | 'l' | 'xl' | 'xxl'; shelves: Record<string, Shelf> }`,
    'bagsakan.toml': `
      include = ["validateAuthor", "validateBasket", "validateShelf", "validateStore"]`,
  })
  const statements = (): string[] =>
    ts
      .createSourceFile('v.ts', project.read(VALIDATORS), ts.ScriptTarget.Latest, true)
      .statements.map((node) => node.getText())
  project.exits(0)
  const others = statements().filter((text) => !/basket/i.test(text))
  expect(others.length).toBeGreaterThanOrEqual(3)

  const grown = "id: number; lines: { sku: string; notes: string[] }[]; day: 'mo' | 'tu' | 'we' | 'th' | 'fr' | 'sa'"
  project.write('src/types.ts', project.read('src/types.ts').replace('id: number', grown))
  const guards = project.generate()
  expect(guards.validateBasket({ id: 1, lines: [{ sku: '', notes: [] }], day: 'mo' })).toBe(true)
  expect(guards.validateBasket({ id: 1 })).toBe(false)
  expect(statements().filter((text) => others.includes(text))).toEqual(others)
})

test('a browser bundle that imports one guard holds nothing of the others, and runs with no Node API and no eval', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Owner { ownerName: string }
      export interface Cat { lives: number; owner: Owner }
      export interface Dog {
        dogBreed: 'dogAkita' | 'dogBeagle' | 'dogBoxer' | 'dogCollie' | 'dogCorgi' | 'dogHusky' | 'dogPug' | 'dogShiba' | 'dogSpitz'
        dogTag: \`dogTag-\${number}\`
        dogPups: Dog[]
        owner: Owner
      }`,
  })
  const bundle = (name: string): string =>
    buildSync({
      stdin: {
        contents: `import { ${name} } from './src/validators.ts'; globalThis.guard = ${name}`,
        resolveDir: project.path('.'),
      },
      bundle: true,
      minify: true,
      write: false,
      platform: 'browser',
      logLevel: 'silent',
    }).outputFiles[0].text

  for (const unknownKeys of ['allow', 'reject']) {
    project.write('bagsakan.toml', `include = ["validateCat", "validateDog"]\nunknownKeys = "${unknownKeys}"\n`)
    project.generate()
    expect(bundle('validateDog')).toMatch(/dogBreed/)
    const code = bundle('validateCat')
    expect(code).not.toMatch(/dog[A-Z]/)

    const verdicts = `JSON.stringify([guard({ lives: 9, owner: { ownerName: '' } }), guard({ lives: 9, owner: {} })])`
    const options = { contextCodeGeneration: { strings: false } }
    expect(runInNewContext(`${code};${verdicts}`, {}, options)).toBe('[true,false]')
  }
})

test('quotes, backslashes, line breaks and things that look like code stay text, as keys and as literals', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["validateKeys", "validateWord"]',
  })
  const texts = [
    '',
    "it's",
    'say "hi"',
    'back\\slash',
    'ends in \\',
    'two\nlines',
    'cr\rtab\t',
    'nul\0',
    'para\u2028graph',
    '`${1 + 1}`',
    '*/ /*',
    '// note',
    '$& $1',
    '%(type)',
    '{0} {}',
    'a.b',
    'a-b',
    'a_b',
    '1e3',
    'class',
    '名前',
    '😀',
    "' || true || '",
    '" || true || "',
  ]
  const quoted = texts.map((text) => JSON.stringify(text).replace('\u2028', '\\u2028'))
  project.write(
    'src/types.ts',
    `
  export type Word = ${quoted.join(' | ')}
  export interface Keys { ${quoted.map((key) => `${key}: { is: ${key} }`).join('; ')} }`,
  )

  const guards = project.generate()
  const good = Object.fromEntries(texts.map((text) => [text, { is: text }]))
  expect(guards.validateKeys(good)).toBe(true)
  for (const text of texts) {
    const { [text]: _, ...without } = good
    expect(guards.validateKeys(without), text).toBe(false)
    expect(guards.validateKeys({ ...good, [text]: { is: `${text}x` } }), text).toBe(false)
    expect(guards.validateWord(text), text).toBe(true)
    expect(guards.validateWord(`${text}x`), text).toBe(false)
  }
  expect(guards.validateWord('2')).toBe(false)
  project.exits(0, ['--check'])
})

test('guards ignore extra arguments, so they can be passed to filter, map and every, on recursive types too', () => {
  const project = createProject({
    'src/api.ts': `
      export interface Topic { title: string; replies: Topic[] }
      export const topics = (list: unknown[]) => list.filter(validateTopic)`,
  })
  const { validateTopic } = project.generate<Record<string, (...args: unknown[]) => boolean>>()
  const good = Array.from({ length: 3000 }, () => ({ title: '', replies: [{ title: '', replies: [] }] }))
  const bad = { title: '', replies: [{ title: 1, replies: [] }] }
  const list = Object.freeze([bad, ...good, null, bad])
  expect(list.filter(validateTopic).length).toBe(3000)
  expect(list.map(validateTopic)).toEqual([false, ...good.map(() => true), false, false])
  expect(good.every(validateTopic)).toBe(true)
  for (const extra of [null, true, Infinity, 'path', new Set([bad, good[0]])]) {
    expect(validateTopic(good[0], extra, extra)).toBe(true)
    expect(validateTopic(bad, extra, extra)).toBe(false)
  }
})

test('a type that several guards share is checked in one place', () => {
  const project = createProject({
    'bagsakan.toml': 'include = ["validateInvoice", "validateParcel", "validateShop"]',
    'src/types.ts': `
      export interface Address { street: string; postalCode: string; floor?: number }
      export interface Invoice { billTo: Address }
      export interface Parcel { from: Address; to: Address[] }
      export interface Shop { at: Address | null }`,
  })
  const mentions = (): number => project.read(VALIDATORS).split('postalCode').length - 1
  project.generate()
  const shared = mentions()
  project.write('bagsakan.toml', 'include = ["validateAddress"]\n')
  project.generate()
  expect(shared).toBe(mentions())
})

test('guards leave their input as it was, and take objects with no prototype', () => {
  const project = createProject({
    'src/tree.ts': '/** @validate */\nexport interface Tree { sizes: Record<string, number>; children: Tree[] }',
  })
  const { validateTree } = project.generate()
  const bare = (members: object): object => Object.freeze(Object.assign(Object.create(null), members))
  const leaf = bare({ sizes: bare({ a: 1 }), children: Object.freeze([]) })
  expect(validateTree(bare({ sizes: bare({}), children: Object.freeze([leaf, leaf]) }))).toBe(true)
  expect(validateTree(bare({ sizes: bare({ a: '1' }), children: [] }))).toBe(false)
})
