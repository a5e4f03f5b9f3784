// `generate` and `compile`, loaded by the package's name as it is built.
import { createRequire } from 'node:module'
import { Worker } from 'node:worker_threads'
import { once } from 'node:events'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import type * as Api from '../../npm/src/index.ts'
import { createProject, REPOSITORY, tsconfig, VALIDATORS } from '../support/index.ts'
import { filesOfPage, projectWithPackage, readPage, succeed } from './support.ts'

const { BagsakanError, compile, generate }: typeof Api = createRequire(import.meta.url)('bagsakan')

const USER = { 'src/user.ts': '/** @validate */\nexport interface User { name: string; joined?: Date }' }

async function rejection(promise: Promise<unknown>): Promise<Api.BagsakanError> {
  const error = await promise.then(
    () => 'no rejection',
    (reason) => reason,
  )
  expect(error).toBeInstanceOf(BagsakanError)
  return error
}

describe('generate', () => {
  test('writes what the command writes, once', async () => {
    const project = createProject(USER)
    const first = await generate({ cwd: project.path('src') })
    expect(first).toMatchObject({
      file: project.path(VALIDATORS),
      changed: true,
      functions: ['validateUser'],
      diagnostics: [],
    })
    expect(first.code).toBe(project.read(VALIDATORS))
    expect(first.inputs).toEqual(expect.arrayContaining(['src/user.ts', 'tsconfig.json'].map((it) => project.path(it))))
    project.exits(0, ['--check'])
    expect(await generate({ cwd: project.root })).toMatchObject({ changed: false, code: first.code })
  })

  test('with `write: false` leaves the disk alone, and `config` wins over the file', async () => {
    const project = createProject({ ...USER, 'other.toml': 'unknownKeys = "allow"\nvalidatorPattern = "is%(type)"' })
    const { code, changed } = await generate({
      cwd: project.root,
      write: false,
      configFile: 'other.toml',
      config: { unknownKeys: 'reject' },
    })
    expect([changed, project.exists(VALIDATORS)]).toEqual([true, false])
    project.write(VALIDATORS, code)
    expect([{ name: '' }, { name: '', extra: 1 }].map(project.load(VALIDATORS).isUser)).toEqual([true, false])
  })

  test('replaces a foreign file only with `force`', async () => {
    const project = createProject({ ...USER, [VALIDATORS]: 'export const mine = 1' })
    await rejection(generate({ cwd: project.root }))
    expect(project.read(VALIDATORS)).toContain('mine')
    expect((await generate({ cwd: project.root, force: true })).changed).toBe(true)
  })

  test('rejects with the diagnostics of the command', async () => {
    const project = createProject({ 'src/user.ts': '/** @validate */\nexport interface User { a: Nowhere }' })
    const { diagnostics, message } = await rejection(generate({ cwd: project.root }))
    expect(diagnostics).toEqual(project.diagnostics(1))
    expect(project.run().stderr).toContain(message)
  })

  test.each([
    [{ unknownKeys: 'reject' }, /unknown field `unknownKeys`/],
    [{ write: 'no' }, /option `write`.*boolean/],
    [{ config: { unknownKey: 'reject' } }, /unknownKey[^]*unknownKeys/],
    [{ config: 'bagsakan.toml' }, /config/],
    [{ configFile: 'absent.toml' }, /absent\.toml/],
    [{ cwd: 'no/such/folder' }, /option `cwd`.*no.such.folder/],
  ])('refuses %j', async (options, pattern) => {
    const project = createProject(USER)
    const { message, diagnostics } = await rejection(generate({ cwd: project.root, ...(options as object) }))
    expect(message).toMatch(pattern)
    expect([diagnostics.length, project.exists(VALIDATORS)]).toEqual([1, false])
  })

  test('leaves the main thread free', async () => {
    const project = createProject(
      { 'bagsakan.toml': 'include = [{ name = "checkWebhookEvent", from = "@octokit/webhooks-types" }]', ...USER },
      { packages: ['@octokit/webhooks-types'] },
    )
    let turns = 0
    const count = (): void => void (turns++, (timer = setImmediate(count)))
    let timer = setImmediate(count)
    await generate({ cwd: project.root, write: false }).finally(() => clearImmediate(timer))
    expect(turns).toBeGreaterThan(0)
  })

  test('serves many calls at once, and a worker thread', async () => {
    const names = Array.from({ length: 12 }, (_, index) => `Type${index}`)
    const roots = names.map(
      (name) => createProject({ 'src/a.ts': `/** @validate */ export type ${name} = string` }).root,
    )
    const script = `const { parentPort, workerData } = require('node:worker_threads')
      require(workerData.main).generate({ cwd: workerData.cwd }).then((it) => parentPort.postMessage(it.functions))`
    const worker = new Worker(script, { eval: true, workerData: { main: REPOSITORY, cwd: roots[0] } })
    const [[inWorker], ...results] = await Promise.all([
      once(worker, 'message'),
      ...roots.map((cwd) => generate({ cwd })),
    ])
    expect(results.map(({ functions }) => functions)).toEqual(names.map((name) => [`validate${name}`]))
    expect(inWorker).toEqual(['validateType0'])
  })
})

describe('compile', () => {
  test('gives every kind, and writes nothing', async () => {
    const project = createProject({ ...USER, 'src/broken.ts': 'validateNothing(1)' })
    const user: Api.Compiled<unknown> = await compile('User', { cwd: project.root })
    const [wire, value] = [
      { name: 'Ada', joined: '2024-02-29T00:00:00.000Z' },
      { name: 'Ada', joined: new Date('2024-02-29') },
    ]
    expect([user.validate(value), user.validate(wire)]).toEqual([true, false])
    expect(() => user.assert(wire)).toThrow(user.ValidationError as never)
    expect(user.check({})).toMatchObject({ success: false, issues: [{ code: 'missing', path: ['name'] }] })
    expect([user.parse(wire), user.coerce(new URLSearchParams(wire))]).toEqual([value, value])
    expect([user.safeParse(wire), user.safeCoerce({})]).toMatchObject([{ data: value }, { success: false }])
    expect(user.serialize(value)).toEqual(wire)
    expect(user.schema['~standard'].validate(wire)).toEqual({ value })
    expect(user.schema['~standard'].jsonSchema.input({ target: 'draft-07' })).toMatchObject({ required: ['name'] })
    expect([user.stringify(value), user.validate(user.mock())]).toEqual([JSON.stringify(wire), true])
    expect(project.exists(VALIDATORS)).toBe(false)
  })

  test('a kind that the type cannot have fails where it is used, unless it was asked for', async () => {
    const cwd = createProject({ 'src/loop.ts': 'export interface Loop { next: Loop; any: unknown }' }).root
    const loop = await compile('Loop', { cwd, denyWarnings: true })
    expect(loop.validate({})).toBe(false)
    expect(() => loop.mock()).toThrow(/cannot make up `Loop.next`/)
    expect(() => loop.toolSchema).toThrow(/`Loop.any`/)
    expect((await rejection(compile('Loop', { cwd, kinds: ['mock'] }))).diagnostics).toMatchObject([{ code: 'unmockable' }])
  })

  test('takes a type with arguments, and `denyWarnings`', async () => {
    const project = createProject({
      ...USER,
      'src/page.ts': 'export interface Page<T> { items: T[]; /** @format shoe-size */ next?: string }',
    })
    const page = await compile('Page<User>', { cwd: project.root })
    expect([{ items: [{ name: '' }] }, { items: [{}] }].map(page.validate)).toEqual([true, false])
    const { diagnostics } = await rejection(compile('Page<User>', { cwd: project.root, denyWarnings: true }))
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'unknown-format' }])
  })

  test('takes `kinds`, `from` and `config`, and runs a refinement', async () => {
    const project = createProject({
      'src/user.ts': 'export interface User { name: string }',
      'src/other.ts': `
        export const isEven = (value: number): boolean => value % 2 === 0
        export interface User { /** @refine isEven */ id: number }`,
    })
    expect((await rejection(compile('User', { cwd: project.root }))).message).toContain('src/other.ts')
    const user = await compile('User', {
      cwd: project.root,
      from: 'src/other.ts',
      kinds: ['validate'],
      config: { unknownKeys: 'reject' },
    })
    expect(Object.keys(user)).toEqual(['validate'])
    expect([{ id: 2 }, { id: 3 }, { id: 2, extra: 1 }].map(user.validate)).toEqual([true, false, false])
  })

  test('sees an edit at the next call', async () => {
    const project = createProject({ 'src/id.ts': 'export type Id = string' })
    const before = await compile('Id', { cwd: project.root })
    project.write('src/id.ts', 'export type Id = number')
    expect([before.validate(1), (await compile('Id', { cwd: project.root })).validate(1)]).toEqual([false, true])
  })

  test('reports a fault once, and not for each kind', async () => {
    const project = createProject({ 'src/page.ts': 'export interface Page<T> { items: T[] }' })
    const { diagnostics } = await rejection(compile('Page', { cwd: project.root }))
    expect(diagnostics).toMatchObject([{ code: 'missing-type-arguments' }])
  })

  test('refuses an unknown kind', async () => {
    const options = { cwd: createProject(USER).root, kinds: ['guard' as never] }
    expect((await rejection(compile('User', options))).message).toMatch(/`guard` is no kind[^]*safeParse/)
  })
})

test('the examples of the manual print what it says', async () => {
  const page = 'docs/node-api.md'
  const project = projectWithPackage(filesOfPage(page))
  const transcripts = [...readPage(page).matchAll(/^\$ node (\S+)\n([^]*?)^```/gm)]
  expect(transcripts).not.toEqual([])
  for (const [, file, printed] of transcripts)
    expect(await succeed(project.root, [process.execPath, file])).toBe(printed)
})

describe('the declarations', () => {
  const USE = `
    import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
    import { BagsakanError, compile, type Compiled, generate } from 'bagsakan'
    import esbuild from 'bagsakan/esbuild'
    import rollup from 'bagsakan/rollup'
    import rspack from 'bagsakan/rspack'
    import vite from 'bagsakan/vite'
    import webpack from 'bagsakan/webpack'

    export const plugins = { esbuild: esbuild(), rollup: rollup(), rspack: rspack(), vite: vite({ cwd: '.' }), webpack: webpack() }
    export async function use(data: unknown): Promise<string | undefined> {
      const user: Compiled<{ name: string }> = await compile('User')
      user.schema satisfies StandardSchemaV1<unknown, { name: string }> & StandardJSONSchemaV1
      user.assert(data)
      // @ts-expect-error: only what was asked for
      void (await compile('User', { kinds: ['check'] })).parse
      // @ts-expect-error: no such value
      await generate({ config: { unknownKeys: 'strip' } }).catch((error) => error instanceof BagsakanError)
      return data.name
    }`

  test.each([
    ['src/use.mts', { module: 'node16', moduleResolution: 'node16' }],
    ['src/use.cts', { module: 'node16', moduleResolution: 'node16' }],
    ['src/use.ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ])('serve %s with no other types installed', (file, options) => {
    const files = { [file]: USE, 'tsconfig.json': tsconfig({ ...options, skipLibCheck: false, esModuleInterop: true }) }
    const program = projectWithPackage(files, ['@standard-schema/spec']).program()
    const ours = program.getSourceFiles().filter((it) => !program.isSourceFileDefaultLibrary(it))
    expect(ours.map((it) => it.fileName).filter((it) => /node_modules\/(?!@standard-schema)/.test(it))).toEqual([])
    const errors = ours.flatMap((it) => program.getSemanticDiagnostics(it))
    expect(errors.map((it) => ts.flattenDiagnosticMessageText(it.messageText, '\n'))).toEqual([])
  })

  test('know the keys and the choices of schema.json', async () => {
    const project = createProject({ 'src/options.ts': readPage('npm/src/options.ts') })
    const { schema } = await compile('Settings', { cwd: project.root })
    const choices = ({ properties }: Record<string, unknown>): object =>
      Object.entries(properties as Record<string, { enum?: string[] }>)
        .map(([key, value]) => [key, ...(value.enum ?? []).toSorted()].join(' '))
        .toSorted()
    const declared = schema['~standard'].jsonSchema.input({ target: 'draft-07' })
    expect(choices(declared)).toEqual(choices(JSON.parse(readPage('schema.json'))))
  })

  test("fit each bundler's type of plugin", () => {
    const fit = `
      import { plugins } from './use.js'
      plugins.esbuild satisfies import('esbuild').Plugin
      plugins.rollup satisfies import('rollup').Plugin
      plugins.rspack satisfies import('@rspack/core').RspackPluginInstance
      plugins.vite satisfies import('vite').PluginOption
      plugins.webpack satisfies import('webpack').WebpackPluginInstance`
    const packages = ['@rspack/core', '@standard-schema/spec', 'esbuild', 'rollup', 'vite', 'webpack']
    expect(projectWithPackage({ 'src/use.ts': USE, 'src/fit.ts': fit }, packages).typeErrors('src/fit.ts')).toEqual([])
  })
})
