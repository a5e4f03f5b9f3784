// A page that shows a guard's verdict as its title, with the bundlers' configurations of the manual.
import { expect } from 'vitest'
import type { Files, Project } from '../support/index.ts'
import { filesOfPage, PATIENTLY, projectWithPackage } from './support.ts'

export const FITTING = 'export interface User { name: string }\n'
export const UNFITTING = 'export interface User { name: number }\n'
export const BROKEN = 'export interface User { name: Nowhere }\n'
export const PINNED = '/** @validate */\nexport interface Order { id: number }\n'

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

/** No watcher says when it is ready, so a save that has had no effect for a while is made again. */
export function saving<T>(
  project: Project,
  name: string,
  text: string,
  observe: () => T,
): ReturnType<typeof expect.poll<T>> {
  let savedAt = -Infinity
  const saveAndObserve = (): T => {
    if (performance.now() - savedAt > 10_000) {
      project.write(name, text)
      savedAt = performance.now()
    }
    return observe()
  }
  return expect.poll(saveAndObserve, { ...PATIENTLY, message: `after saving ${name}` })
}
