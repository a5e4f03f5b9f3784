// The compiled `bagsakan` command of the npm package, over the real binary and over stand-ins for it.
import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, type Project, REPOSITORY } from './support/index.ts'

const SHIM = 'npm/dist/bin.js'
const env = { ...process.env, BAGSAKAN_BIN: undefined }

/** A copy of the package whose executable, if it has one, is this Node script. */
function checkoutWith(script?: string): Project {
  const project = createProject()
  for (const name of ['package.json', 'npm/package.json', 'npm/dist']) {
    fs.cpSync(path.join(REPOSITORY, name), project.path(name), { recursive: true })
  }
  if (script !== undefined) addBuild(project, 'release', script)
  return project
}

function addBuild(project: Project, profile: string, script: string): void {
  project.write(`target/${profile}/package.json`, '{ "type": "commonjs" }')
  project.write(`target/${profile}/bagsakan`, `#!/usr/bin/env node\n${script}`)
  fs.chmodSync(project.path(`target/${profile}/bagsakan`), 0o755)
}

function runShim(project: Project, args: string[] = [], input = ''): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [project.path(SHIM), ...args], { input, encoding: 'utf8', env })
}

test('runs the real binary in the folder where it was called', () => {
  const project = createProject({ 'src/user.ts': '/** @validate */\nexport interface User { name: string }' })
  const status = (...args: string[]): number | null =>
    spawnSync(process.execPath, [path.join(REPOSITORY, SHIM), ...args], { cwd: project.root }).status
  expect([status('--check'), status(), status('--check'), status('--no-such-flag')]).toEqual([1, 0, 0, 2])
})

test('says how to build a missing binary', () => {
  const { status, stdout, stderr } = runShim(checkoutWith())
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toContain('npm run build')
  expect(stderr, 'no stack trace').not.toMatch(/^\s+at /m)
})

// The stand-ins are scripts with a shebang, and Windows has neither those nor signals.
describe.skipIf(process.platform === 'win32')('over a stand-in', () => {
  test('passes on arguments as they are, the three streams and the exit status', () => {
    const project = checkoutWith(`
      console.log(JSON.stringify(process.argv.slice(2)))
      console.error(require('node:fs').readFileSync(0, 'utf8'))
      process.exitCode = 7`)
    const args = ['two words', '', '$HOME', '"*"', '--']
    const { status, stdout, stderr } = runShim(project, args, 'from stdin')
    expect([status, JSON.parse(stdout), stderr]).toEqual([7, args, 'from stdin\n'])
  })

  test.each(['SIGTERM', 'SIGKILL'])('dies of %s when the binary does', (name) => {
    expect(runShim(checkoutWith(`process.kill(process.pid, '${name}')`)).signal).toBe(name)
  })

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)('hands %s to the binary and waits for it', async (name) => {
    const project = checkoutWith(`
      process.on('${name}', () => process.exit(42))
      setTimeout(() => {}, 60_000)
      console.log('listening')`)
    const shim = spawn(process.execPath, [project.path(SHIM)], { env })
    await once(shim.stdout, 'data')
    shim.kill(name)
    expect(await once(shim, 'exit')).toEqual([42, null])
  })

  test('takes the quick build while there is no release build', () => {
    const project = checkoutWith()
    addBuild(project, 'quick', "console.log('quick')")
    expect(runShim(project).stdout).toBe('quick\n')
    addBuild(project, 'release', "console.log('release')")
    expect(runShim(project).stdout).toBe('release\n')
  })

  test('explains a binary that cannot be run', () => {
    const project = checkoutWith('')
    fs.chmodSync(project.path('target/release/bagsakan'), 0o644)
    const { status, stderr } = runShim(project)
    expect(status).toBe(2)
    expect(stderr).toMatch(/cannot run .*EACCES/)
  })
})
