// A page that shows a guard's verdict as its title, with the bundlers' configurations of the manual.
import { expect } from 'vitest'
import type { Files, Project } from '../support/index.ts'
import { filesOfPage, PATIENTLY, projectWithPackage } from './support.ts'

export const FITTING = 'export interface User { name: string }\n'
export const UNFITTING = 'export interface User { name: number }\n'
export const BROKEN = 'export interface User { name: Nowhere }\n'
export const PINNED = '/** @validate */\nexport interface Order { id: number }\n'
export const STRICT = 'unknownKeys = "reject"'

/** New files that turn the verdict to false. */
export const LATE_FILES: [what: string, name: string, text: string][] = [
  ['a settings file', 'bagsakan.toml', STRICT],
  ['a source', 'src/new/more.ts', "export {}\ndeclare module '../user' { interface User { more: string } }"],
]

const PACKAGES = [
  '@rollup/plugin-typescript',
  '@rspack/core',
  'esbuild',
  'ts-loader',
  'tslib',
  'typescript',
  'vite',
  'vitest',
  'webpack',
]

export function createApp(files: Files = {}): Project {
  const compilerOptions = { strict: true, target: 'es2022', module: 'esnext', moduleResolution: 'bundler', types: [] }
  const app = {
    ...filesOfPage('docs/bundlers.md'),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true }, include: ['src'] }),
    'index.html': '<!doctype html><script type="module" src="/src/main.ts"></script>',
    // The bundler never loads this file: it holds only a type.
    'src/user.ts': FITTING,
    'src/main.ts': `
      import { validateUser } from './validators'
      document.title = String(validateUser({ name: 'Ada', age: 36 }))`,
  }
  return projectWithPackage({ ...app, ...files }, PACKAGES)
}

/** Saves once: however soon after a build that is, the change must not be missed. */
export function saving<T>(
  project: Project,
  name: string,
  text: string,
  observe: () => T,
): ReturnType<typeof expect.poll<T>> {
  project.write(name, text)
  return expect.poll(observe, { ...PATIENTLY, message: `after saving ${name}` })
}

/**
 * Adds a plugin to a bundler's configuration, which creates a file at the worst moment of the first build: bagsakan has
 * read the project, and the bundler does not yet watch what bagsakan read.
 */
export function createDuringBuild(project: Project, config: string, name: string, text: string): void {
  const plugin = `(() => {
    const [fs, path] = ['fs', 'path'].map((name) => process.getBuiltinModule(name))
    const [file, text] = ${JSON.stringify([project.path(name), text])}
    let isCreated = false
    const create = () => {
      if (isCreated) return
      isCreated = true
      fs.mkdirSync(path.dirname(file), { recursive: true })
      fs.writeFileSync(file, text)
    }
    return ${pluginThatCreates(config)}
  })()`
  project.write(config, project.read(config).replace('bagsakan()', `${plugin}, bagsakan()`))
  // The first build then writes no validator file, which could set off a second by chance.
  project.exits(0)
}

function pluginThatCreates(config: string): string {
  if (config === 'build.js') return "{ name: 'create', setup: (build) => build.onResolve({ filter: /main/ }, create) }"
  if (config.includes('pack')) return "(compiler) => compiler.hooks.thisCompilation.tap('create', create)"
  return "{ name: 'create', configureServer: create, buildStart: { order: 'post', sequential: true, handler: create } }"
}
