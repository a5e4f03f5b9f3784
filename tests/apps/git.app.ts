// npm 12 takes a dependency from git only where the project allows it.
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createUserProject, expectToWork } from '../npm/installed.ts'
import { snapshot } from '../npm/snapshot.ts'
import { succeed } from '../npm/support.ts'
import { appEnvironment } from './support.ts'

test('npm 12 installs from git with the line that the manual gives', { timeout: 1_800_000 }, async () => {
  const project = createUserProject()
  const env = appEnvironment({ BAGSAKAN_BIN: undefined, BAGSAKAN_PROFILE: 'quick', CARGO_TARGET_DIR: undefined })
  const npm = (...args: string[]): Promise<string> => succeed(project.root, ['npm', ...args], env)
  const install = ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL(snapshot())}`]
  expect(await npm('--version')).toMatch(/^12\./m)
  await expect(npm(...install)).rejects.toThrow('EALLOWGIT')
  project.write('.npmrc', 'allow-git=root\n')
  await npm(...install)
  await expectToWork(project)
})
