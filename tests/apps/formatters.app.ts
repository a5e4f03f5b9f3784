// After `init`, a project's formatters and linters have nothing to say of what bagsakan writes.
import { expect, test } from 'vitest'
import type { Command } from '../npm/support.ts'
import { createApp, run } from './support.ts'

const ALL_KINDS = 'validate,assert,check,parse,coerce,serialize,schema'

test.each([
  ['one guard', 'src/validators.ts', 'validate'],
  ['every kind', 'src/validators.ts', ALL_KINDS],
  ['JavaScript', 'src/validators.js', ALL_KINDS],
  ['an emptied file', 'src/validators.ts', undefined],
])('%s', async (_, output, kinds) => {
  const project = createApp({
    'package.json': '{ "type": "module", "devDependencies": { "prettier": "*" } }',
    'biome.json': '{}',
    'eslint.config.js': `
      import js from '@eslint/js'
      import ts from 'typescript-eslint'
      export default [js.configs.recommended, ...ts.configs.recommended]`,
    'src/zone.ts': 'export class Zone {\n  protected id = 1;\n}',
    'src/user.ts': `
      import type { Zone } from "./zone";
      export interface User { /** @format email */ email: string; joined: Date; zone?: Zone; friends: User[] }`,
  })
  project.exits(0, ['init'])
  if (output.endsWith('.js')) {
    project.write('bagsakan.toml', project.read('bagsakan.toml').replace('src/validators.ts', output))
    project.write('.prettierignore', 'src/validators.*')
  }
  project.exits(0, ['add', 'User', '--kind', kinds ?? 'validate'])
  if (!kinds) project.exits(0, ['remove', 'User'])

  const files = output.endsWith('.js') ? [output, 'src/validators.d.ts'] : [output]
  const commands: Command[] = [
    ['prettier', '--check', 'src/zone.ts', ...files],
    ['oxfmt', '--check', 'src/zone.ts', ...files],
    ['biome', 'check', '--error-on-warnings', ...files],
    ['eslint', '--max-warnings=0', ...files],
    ['oxlint', '--deny-warnings', ...files],
  ]
  for (const command of commands) await run(project, ...command)
  const written = project.read(output)
  await run(project, 'prettier', '--write', 'src')
  await run(project, 'biome', 'check', '--write', '--unsafe', ...files)
  expect(project.read(output)).toBe(written)
})
