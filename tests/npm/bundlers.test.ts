// Each bundler, run from its own command line, builds through its plugin.
import fs from 'node:fs'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { createProject, type Project, VALIDATORS } from '../support/index.ts'
import { BROKEN, createApp, createDuringBuild, FITTING, LATE_FILES, PINNED, saving, STRICT, UNFITTING } from './app.ts'
import { type Command, PATIENTLY, type Running, start, succeed, tool, userEnvironment } from './support.ts'

const BUNDLERS: [name: string, build: Command, config: string][] = [
  ['Vite', tool('vite', 'build'), 'vite.config.js'],
  ['Rollup', tool('rollup', '--config'), 'rollup.config.js'],
  ['esbuild', [process.execPath, 'build.js'], 'build.js'],
  ['webpack', tool('webpack-cli'), 'webpack.config.cjs'],
  ['Rspack', tool('rspack', 'build'), 'rspack.config.js'],
]

function bundle(project: Project): string {
  const names = fs.readdirSync(project.path('dist'), { recursive: true, encoding: 'utf8' })
  return names.flatMap((name) => (name.endsWith('.js') ? project.read(`dist/${name}`) : [])).join('\n')
}

function title(project: Project): string {
  // Vite's bundle first asks whether the browser can preload modules.
  const document = { title: '', createElement: () => ({ relList: { supports: () => true } }) }
  runInNewContext(bundle(project), { document })
  return document.title
}

function watching(project: Project, build: Command): Running {
  // A killed bundler leaves the plugin's temporary file behind.
  return start(project.root, [...build, '--watch'], userEnvironment({ TMPDIR: createProject().root }))
}

describe.each(BUNDLERS)('%s', (_, build, config) => {
  test('writes the file first, shows warnings, and bundles one guard out of 100', async () => {
    const others = Array.from({ length: 99 }, (_, index) => {
      return `/** @validate */ export interface Other${index} {
        unwanted${index}: Other${index}[]
        /** @format email @pattern ^unwanted */ address: string
        state: ${Array.from({ length: 20 }, (_, choice) => `'unwanted${index}-${choice}'`).join(' | ')}
      }`
    })
    const project = createApp({
      'src/others.ts': others.join('\n'),
      'src/warned.ts': '/** @validate */\nexport interface Warned {\n/** @format int64 */\nid: string\n}',
    })
    expect(await succeed(project.root, build)).toContain('src/warned.ts:3')
    expect(title(project)).toBe('true')
    expect(project.read(VALIDATORS).match(/^export function/gm)).toHaveLength(101)
    expect(bundle(project)).not.toMatch(/unwanted|Other/)
    expect(bundle(project).length, 'no helper of the others').toBeLessThan(1500)
  })

  test('fails on a diagnostic, though an older file is there', async () => {
    const project = createApp()
    project.exits(0)
    project.write('src/user.ts', BROKEN)
    const { status, output } = start(project.root, build)
    expect(await status).toBe(1)
    expect(output()).toMatch(/error\[[\w-]+\].*Nowhere[^]*src\/user\.ts:1:31/)
  })

  test('in watch mode follows types, errors, new files and settings', async () => {
    const project = createApp()
    const { output } = watching(project, build)
    const verdict = (): string => title(project)
    await expect.poll(verdict, PATIENTLY).toBe('true')
    await saving(project, 'src/user.ts', UNFITTING, verdict).toBe('false')
    await saving(project, 'src/user.ts', BROKEN, output).toContain('src/user.ts:1:31')
    await saving(project, 'src/user.ts', FITTING, verdict).toBe('true')
    await saving(project, 'src/new/order.ts', PINNED, () => project.read(VALIDATORS)).toContain('validateOrder')
    await saving(project, 'bagsakan.toml', STRICT, verdict).toBe('false')
  })

  test.each(LATE_FILES)('in watch mode does not miss %s that is created during a build', async (_, name, text) => {
    const project = createApp()
    createDuringBuild(project, config, name, text)
    watching(project, build)
    await expect.poll(() => title(project), PATIENTLY).toBe('false')
  })

  test('in watch mode sees a new source beside node_modules', async () => {
    const project = createApp({ 'bagsakan.toml': 'sourceFiles = ["src/**/*.ts", "*.ts"]' })
    watching(project, build)
    await expect.poll(() => title(project), PATIENTLY).toBe('true')
    await saving(project, 'order.ts', PINNED, () => project.read(VALIDATORS)).toContain('validateOrder')
  })

  test('in watch mode shows an error that is created during a build, until it is mended', async () => {
    const project = createApp()
    createDuringBuild(project, config, 'src/new/order.ts', PINNED.replace('number', 'Nowhere'))
    const { output } = watching(project, build)
    await expect.poll(output, PATIENTLY).toContain('src/new/order.ts:2')
    project.remove('src/new')
    await saving(project, 'src/new/order.ts', PINNED, () => project.read(VALIDATORS)).toContain('validateOrder')
  })
})

describe('esbuild', () => {
  test('has nothing to say about a sound project', async () => {
    expect(await succeed(createApp().root, [process.execPath, 'build.js'])).toBe('')
  })

  test('follows a type though an earlier plugin loads every file', async () => {
    const project = createApp()
    const load = "({ path }) => ({ contents: process.getBuiltinModule('fs').readFileSync(path), loader: 'ts' })"
    const loader = `{ name: 'load', setup: (build) => build.onLoad({ filter: /./ }, ${load}) }`
    project.write('build.js', project.read('build.js').replace('bagsakan()', `${loader}, bagsakan()`))
    watching(project, [process.execPath, 'build.js'])
    await expect.poll(() => title(project), PATIENTLY).toBe('true')
    await saving(project, 'src/user.ts', UNFITTING, () => title(project)).toBe('false')
  })
})
