// What must work once bagsakan is installed in a project, however it got there.
import { expect } from 'vitest'
import { createProject, type Files, type Project, VALIDATORS } from '../support/index.ts'
import { type Command, succeed, userEnvironment } from './support.ts'

/** Nothing leads back to this checkout, and npx may fetch nothing. */
export function isolated(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  return userEnvironment({ BAGSAKAN_BIN: undefined, npm_config_yes: 'false', ...extra })
}

export const NPX: Command = ['npx', '--offline', '--no', '--', 'bagsakan']

export function createUserProject(files: Files = {}): Project {
  return createProject({
    'src/types.ts': `
      /** @validate */
      export interface Order { id: number }
      export interface User { name: string; joined: Date }`,
    'user.yaml': 'name: Ada\njoined: 2024-02-29\n',
    'use.mjs': `
      import { compile } from 'bagsakan'
      import plugin from 'bagsakan/vite'
      const user = await compile('User')
      console.log(user.validate({ name: 1 }), user.parse({ name: 'Ada', joined: '2024-02-29' }).joined.getTime(), plugin().name)`,
    'use.cjs': `
      require('bagsakan').generate().then(({ functions }) => console.log(...functions, typeof require('bagsakan/webpack')().apply))`,
    ...files,
  })
}

export async function expectToWork(project: Project): Promise<void> {
  const run = (...command: Command): Promise<string> => succeed(project.root, command, isolated())
  expect(await run(...NPX)).toContain('added validateOrder')
  expect(await run(...NPX, 'add', 'User')).toContain('added validateUser')
  expect(project.read(VALIDATORS)).toContain('export function validateUser')
  await run(...NPX, 'validate', '--type', 'User', 'user.yaml')
  expect(await run(process.execPath, 'use.mjs')).toBe(`false ${Date.UTC(2024, 1, 29)} bagsakan\n`)
  expect(await run(process.execPath, 'use.cjs')).toBe('validateOrder validateUser function\n')
  expect(project.exists('node_modules/bagsakan/schema.json')).toBe(true)
}
