// The packed packages, installed outside the checkout with no script allowed to run.
import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { execFileSync } from 'node:child_process'
import { createProject, Project, REPOSITORY } from '../support/index.ts'
import { createUserProject, expectToWork, isolated, NPX } from './installed.ts'
import { manifestOf, serveScope } from './registry.ts'
import { type Command, readPage, start, succeed, tool } from './support.ts'
import { BINARY } from '../support/project.ts'
import { cargoFiles } from '../../npm/src/native.ts'
import { packageName, PLATFORMS, thisPlatform } from '../../npm/src/platforms.ts'

const MANAGERS: [string, Command][] = [
  ['npm', ['npm', 'install', '--save-dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund']],
  ['pnpm', tool('pnpm', 'add', '--save-dev', '--ignore-scripts', '--prefer-offline')],
]
const HERE = thisPlatform() ?? PLATFORMS[0]

let scratch: Project
/** As `npm run pack` makes them: this machine's platform, then `bagsakan`. */
let local: string[]
/** As a release makes them. The other platforms' files are a line of text. */
let released: string[]

function pack(...args: string[]): string[] {
  const [node, ...rest] = tool('tsx', 'npm/scripts/pack.ts', ...args)
  const env = { ...process.env, BAGSAKAN_BIN: cargoFiles(scratch.path(`prebuilt/${HERE.name}`)).executable }
  return execFileSync(node, rest, { cwd: REPOSITORY, env, encoding: 'utf8' }).trim().split('\n')
}

beforeAll(() => {
  scratch = new Project()
  for (const { name, os } of PLATFORMS) {
    const [built, wanted] = [cargoFiles(path.dirname(BINARY)), cargoFiles(`prebuilt/${name}`, os)]
    for (const file of ['executable', 'addon'] as const) {
      scratch.write(wanted[file], name === HERE.name ? fs.readFileSync(built[file]) : name)
      // Most of a quick build is debug information, which is slow to compress. Windows keeps that in other files.
      if (name === HERE.name && os !== 'win32') execFileSync('strip', ['-S', scratch.path(wanted[file])])
    }
  }
  local = pack('--out', scratch.path('local'))
  released = pack('--out', scratch.path('released'), '--prebuilt', scratch.path('prebuilt'))
})
afterAll(() => scratch.dispose())

test('there are eight platforms, each an optional dependency, and no package has a script', () => {
  const manifests = released.map(manifestOf)
  const [platforms, main] = [manifests.slice(0, -1), manifests[manifests.length - 1]]
  expect(platforms.map(({ os, cpu, libc = '' }) => `${os} ${cpu} ${libc}`.trim()).toSorted()).toEqual([
    'darwin arm64',
    'darwin x64',
    'linux arm64 glibc',
    'linux arm64 musl',
    'linux x64 glibc',
    'linux x64 musl',
    'win32 arm64',
    'win32 x64',
  ])
  expect(main.optionalDependencies).toEqual(Object.fromEntries(platforms.map(({ name }) => [name, main.version])))
  expect(manifests.filter((it) => 'scripts' in it || 'private' in it)).toEqual([])
  expect(scratch.exits(0, ['--version']).stdout).toBe(`bagsakan ${main.version}\n`)
  for (const { name } of platforms) expect(readPage('docs/installing.md')).toContain(name)
})

describe.each(MANAGERS)('under %s', (_, install) => {
  test("this machine's two tarballs work", async () => {
    const project = createUserProject({ '.npmrc': await serveScope([]) })
    await succeed(project.root, [...install, ...local], isolated())
    await expectToWork(project)
  })

  test("a registry gives this machine's package and no other", async () => {
    const project = createUserProject({ '.npmrc': await serveScope(released.slice(0, -1)) })
    await succeed(project.root, [...install, ...released.slice(-1)], isolated())
    const scope = path.join(fs.realpathSync(project.path('node_modules/bagsakan')), '../@bagsakan')
    expect(fs.readdirSync(scope)).toEqual([HERE.name])
    expect(await succeed(project.root, NPX, isolated())).toContain('added validateOrder')
  })
})

test('a release under another name is installed under the alias `bagsakan`, as the release workflow does it', async () => {
  const options = ['--prebuilt', scratch.path('prebuilt'), '--only', HERE.name, '--name', '@bagsakan/other']
  const project = createProject({
    'kit/.npmrc': await serveScope([]),
    'kit/package.json': '{}',
    'kit/suite.cjs': "console.log(typeof require('bagsakan').generate)",
  })
  const names = pack('--out', project.path('artifacts'), ...options).map((it) => manifestOf(it).name)
  expect(names).toEqual([`@bagsakan/other-${HERE.name}`, '@bagsakan/other'])
  const script = path.join(REPOSITORY, '.github/test-packages.sh')
  const output = await succeed(project.root, ['sh', script, HERE.name], isolated({ npm_config_prefer_offline: 'true' }))
  expect(output).toMatch(/^bagsakan \d[^]*^function$/m)
})

test('a missing or mismatched platform package is explained', async () => {
  const project = createUserProject({ '.npmrc': await serveScope([]) })
  await succeed(project.root, [...MANAGERS[0][1], ...local.slice(-1)], isolated())
  const failure = async (command: Command, expected: number): Promise<string> => {
    const { status, output } = start(project.root, command, isolated())
    expect(await status).toBe(expected)
    return output()
  }
  const missing = await failure(NPX, 2)
  expect(missing).toMatch(new RegExp(`^error: ${packageName(HERE)}, .* is not installed\n  help: .*--omit=optional`))
  expect(missing, 'no stack trace').not.toMatch(/^\s+at /m)
  expect(await failure([process.execPath, 'use.cjs'], 1)).toContain(`BagsakanError: ${packageName(HERE)}`)

  project.write(`node_modules/${packageName(HERE)}/package.json`, '{ "version": "0.0.1" }')
  expect(await failure(NPX, 2)).toContain('is at 0.0.1')
})
