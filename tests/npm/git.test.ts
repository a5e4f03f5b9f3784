// `npm install git+file://…`, which builds from source.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { test } from 'vitest'
import { createProject, REPOSITORY } from '../support/index.ts'
import { createUserProject, expectToWork, isolated } from './installed.ts'
import { succeed } from './support.ts'

/** A repository of the working tree, so that uncommitted changes are tested too. */
function snapshot(): string {
  const { root } = createProject()
  const git = (cwd: string, ...args: string[]): string => execFileSync('git', args, { cwd, encoding: 'utf8' })
  const names = git(REPOSITORY, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const name of names.filter((it) => it && fs.existsSync(path.join(REPOSITORY, it)))) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(root, name))
  }
  git(root, 'init', '--quiet')
  git(root, 'add', '--all')
  git(
    root,
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    '-c',
    'commit.gpgSign=false',
    'commit',
    '--quiet',
    '--message=Snapshot',
  )
  return root
}

test('an install from git builds and works', { timeout: 1_800_000 }, async () => {
  const project = createUserProject()
  // An unoptimised build, in a folder that keeps the dependencies for the next run. In the checkout's own, it would
  // replace files that other tests are running.
  const env = isolated({
    BAGSAKAN_PROFILE: 'dev',
    CARGO_PROFILE_DEV_DEBUG: 'false',
    CARGO_INCREMENTAL: '0',
    CARGO_TARGET_DIR: path.join(REPOSITORY, 'target/git-install'),
  })
  const source = `git+${pathToFileURL(snapshot())}`
  await succeed(
    project.root,
    ['npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', source],
    env,
  )
  await expectToWork(project)
})
