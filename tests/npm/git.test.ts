// `npm install git+file://…`, which builds from source.
import { pathToFileURL } from 'node:url'
import { test } from 'vitest'
import { createUserProject, expectToWork, isolated } from './installed.ts'
import { snapshot } from './snapshot.ts'
import { succeed } from './support.ts'

test('an install from git builds and works', { timeout: 1_800_000 }, async () => {
  const project = createUserProject()
  const env = isolated({ BAGSAKAN_PROFILE: 'quick', CARGO_TARGET_DIR: undefined })
  const source = `git+${pathToFileURL(snapshot())}`
  await succeed(
    project.root,
    ['npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', source],
    env,
  )
  await expectToWork(project)
})
