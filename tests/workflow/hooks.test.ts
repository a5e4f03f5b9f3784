// `--stage`, alone and in real commits through the recipes of docs/hooks.md.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { beforeEach, describe, expect, test } from 'vitest'
import { createProject, type Files, REPOSITORY, VALIDATORS } from '../support/index.ts'
import { BINARY, type RunResult } from '../support/project.ts'
import { canInstallPreCommit, preCommit } from './pre-commit.ts'
import { eventually, type Repository, repository, REQUEST, user } from './support.ts'

/** The code block that the page gives for a file. */
function recipe(file: string): string {
  const page = fs.readFileSync(path.join(REPOSITORY, 'docs/hooks.md'), 'utf8').replaceAll('\r\n', '\n')
  const text = page.split(` title=${file}\n`)[1]?.split('```')[0]
  if (text === undefined) throw new Error(`docs/hooks.md has no block for ${file}`)
  return text
}

/** Lines enough between the type and the end that git takes changes to them for two hunks. */
const types = (key: string, last = ''): string => `${user(key)}${'// filler\n'.repeat(10)}${last}`

function committed(files: Files = {}) {
  const project = createProject({ 'src/types.ts': types('name'), 'src/api.ts': REQUEST, ...files })
  const repo = repository(project)
  project.exits(0)
  repo.git('add', '.')
  repo.git('commit', '-m', 'Start')
  return { project, ...repo }
}

interface Runner {
  name: string
  files: () => Files
  install: (repo: Repository) => void
  /** The files whose unstaged changes it takes out of the work tree while a hook runs. */
  hides: 'none' | 'partly staged' | 'all'
  isMissing?: boolean
}

const succeeds = ({ code, output }: RunResult): void => expect(code, output).toBe(0)

const RUNNERS: Runner[] = [
  { name: 'a plain hook', files: () => ({}), install: ({ hook }) => hook(recipe('.githooks/pre-commit')), hides: 'none' },
  {
    name: 'husky with lint-staged',
    files: () => ({
      '.husky/pre-commit': recipe('.husky/pre-commit'),
      '.lintstagedrc.json': recipe('.lintstagedrc.json'),
      'node_modules/.bin/lint-staged': { linkTo: path.join(REPOSITORY, 'node_modules/.bin/lint-staged') },
    }),
    install: ({ attempt }) => succeeds(attempt('husky', [])),
    hides: 'partly staged',
  },
  {
    name: 'lefthook',
    files: () => ({ 'lefthook.yml': recipe('lefthook.yml') }),
    install: ({ attempt }) => succeeds(attempt('lefthook', ['install'])),
    hides: 'partly staged',
  },
  {
    name: 'pre-commit',
    files: () => ({ '.pre-commit-config.yaml': recipe('.pre-commit-config.yaml') }),
    install: ({ attempt }) => succeeds(attempt(preCommit(), ['install'])),
    hides: 'all',
    // A contributor may have no Python, but CI must.
    isMissing: !process.env['CI'] && !canInstallPreCommit(),
  },
]

/** All that a refused commit must leave as it was. */
function stateOf({ git }: Repository): string[] {
  return [git('rev-parse', 'HEAD'), git('status', '--porcelain'), git('diff'), git('diff', '--cached'), git('stash', 'list')]
}

/** The commit is refused with nothing changed, and goes through after what the message says to do. */
function commitAsTold(repo: Repository): void {
  const before = stateOf(repo)
  const { code, output } = repo.attempt('git', ['commit', '-m', 'Change'])
  expect(stateOf(repo), output).toEqual(before)
  expect(code).not.toBe(0)
  expect(output).toContain('error[stage-failed]')
  expect(output).toContain('run `bagsakan`, then `git add src/validators.ts`')
  succeeds(repo.attempt('bagsakan', []))
  repo.git('add', VALIDATORS)
  repo.git('commit', '-m', 'Change')
}

describe.skipIf(process.platform === 'win32').each(RUNNERS)('through $name', (runner) => {
  beforeEach(({ skip }) => skip(runner.isMissing ?? false))
  const hidesUnstaged = runner.hides !== 'none'
  const hooked = () => {
    const setup = committed({ 'notes.txt': 'One.\n', ...runner.files() })
    runner.install(setup)
    return setup
  }

  test('a changed type lands together with its validator', () => {
    const { project, git } = hooked()
    project.write('src/types.ts', types('shoeSize'))
    git('add', 'src/types.ts')
    git('commit', '-m', 'Change')
    expect(git('show', '--name-only', '--format=')).toBe('src/types.ts\nsrc/validators.ts\n')
    expect(git('show', `HEAD:${VALIDATORS}`)).toContain('shoeSize')
    expect(git('status', '--porcelain')).toBe('')

    project.write('src/types.ts', types('hatSize'))
    git('commit', '--all', '-m', 'Change again')
    expect(git('show', `HEAD:${VALIDATORS}`)).toContain('hatSize')
    expect(git('status', '--porcelain')).toBe('')
  })

  test('a broken type stops the commit, and neither staged nor unstaged work is lost', () => {
    const { project, ...repo } = hooked()
    const { git, attempt } = repo
    const broken = types('name').replace('string', 'Nonesuch')
    project.write('src/types.ts', broken)
    git('add', 'src/types.ts')
    project.write('src/types.ts', `${broken}// not staged\n`)
    project.write('notes.md', 'Not tracked.\n')
    const before = stateOf(repo)

    const { code, output } = attempt('git', ['commit', '-m', 'Break'])
    expect(output).toContain('Nonesuch')
    expect(code).not.toBe(0)
    expect(git('rev-list', '--count', 'HEAD')).toBe('1\n')
    expect(stateOf(repo)).toEqual(before)
  })

  test(`a partly staged file ${hidesUnstaged ? 'counts as staged' : 'gets a warning'}`, () => {
    const { project, git, attempt } = hooked()
    project.write('src/types.ts', types('shoeSize'))
    git('add', 'src/types.ts')
    const working = types('shoeSize', 'export interface User { later: number }\n')
    project.write('src/types.ts', working)

    const { code, output } = attempt('git', ['commit', '-m', 'Half'])
    expect(code, output).toBe(0)
    expect(git('show', 'HEAD:src/types.ts')).toBe(types('shoeSize'))
    expect(project.read('src/types.ts')).toBe(working)
    const validators = git('show', `HEAD:${VALIDATORS}`)
    expect(validators).toContain('shoeSize')
    expect(validators.includes('later')).toBe(!hidesUnstaged)
    expect(output.includes('unstaged-input')).toBe(!hidesUnstaged)
  })

  test('unstaged work in another file does not keep the validator from being staged', () => {
    const { project, git } = hooked()
    project.write('src/types.ts', types('shoeSize'))
    project.write('notes.txt', 'A day of work.\n')
    git('add', 'src/types.ts')
    git('commit', '-m', 'Change')
    expect(git('show', `HEAD:${VALIDATORS}`)).toContain('shoeSize')
    expect(git('status', '--porcelain')).toBe(' M notes.txt\n')
  })

  test('a validator file that was regenerated and left unstaged costs no other work', () => {
    const { project, ...repo } = hooked()
    project.write('src/types.ts', types('shoeSize'))
    project.exits(0)
    project.write('notes.txt', 'A day of work.\n')
    repo.git('add', 'src/types.ts')

    if (runner.hides === 'all') commitAsTold(repo)
    else repo.git('commit', '-m', 'Change')
    expect(project.read('notes.txt')).toBe('A day of work.\n')
    expect(repo.git('show', `HEAD:${VALIDATORS}`)).toContain('shoeSize')
    expect(repo.git('status', '--porcelain')).toBe(' M notes.txt\n')
  })

  test('nor does one that is partly staged', () => {
    const { project, ...repo } = hooked()
    for (const key of ['hatSize', 'shoeSize']) {
      repo.git('add', VALIDATORS)
      project.write('src/types.ts', types(key))
      project.exits(0)
    }
    project.write('notes.txt', 'A day of work.\n')
    repo.git('add', 'src/types.ts')

    if (hidesUnstaged) commitAsTold(repo)
    else repo.git('commit', '-m', 'Change')
    expect(project.read('notes.txt')).toBe('A day of work.\n')
    expect(repo.git('show', `HEAD:${VALIDATORS}`)).toContain('shoeSize')
    expect(repo.git('status', '--porcelain')).toBe(' M notes.txt\n')
  })

  test.runIf(hidesUnstaged)('a validator file that is right as staged lets the commit through, and its later changes stay', () => {
    const { project, git } = hooked()
    project.write('src/types.ts', types('shoeSize'))
    project.exits(0)
    git('add', '--all')
    project.write('src/types.ts', types('hatSize'))
    project.exits(0)
    const unstaged = git('diff')
    git('commit', '-m', 'Change')
    expect(git('show', `HEAD:${VALIDATORS}`)).toContain('shoeSize')
    expect(git('diff')).toBe(unstaged)
  })
})

test.skipIf(process.platform === 'win32')("work survives when lefthook has to undo another command's edit", () => {
  const formatter = '    format:\n      run: echo Formatted. > notes.txt\n'
  const { project, ...repo } = committed({ 'notes.txt': 'One.\n', 'lefthook.yml': recipe('lefthook.yml') + formatter })
  succeeds(repo.attempt('lefthook', ['install']))
  project.write('src/types.ts', types('shoeSize'))
  project.write('notes.txt', 'Two.\n')
  repo.git('add', '--all')
  project.write('notes.txt', 'A day of work.\n')
  project.exits(0)
  const before = stateOf(repo)
  const { output } = repo.attempt('git', ['commit', '-m', 'Change'])
  expect(stateOf(repo), output).toEqual(before)
})

test("under pre-commit's name it goes by the runner's recent patches, and stages nothing if it cannot find them", () => {
  const { project, git, env } = committed({ 'bagsakan.toml': 'validatorFile = "src/validators.js"' })
  const options = { env: { ...env, PRE_COMMIT: '1', PRE_COMMIT_HOME: project.path('node_modules/store') } }
  const refusal = /`git add src\/validators\.js src\/validators\.d\.ts`/
  project.exits(0, ['--stage'], [], options)
  project.write('src/types.ts', user('shoeSize'))
  project.exits(1, ['--stage'], [refusal, /no file was changed/], options)

  project.write('src/validators.d.ts', `${project.read('src/validators.d.ts')}// Edited.\n`)
  project.write('node_modules/store/patch1-1', git('diff', 'src/validators.d.ts'))
  project.exits(1, ['--stage'], [refusal], options)
  expect(git('diff', '--cached')).toBe('')

  fs.utimesSync(project.path('node_modules/store/patch1-1'), 0, 0)
  project.exits(0, ['--stage'], [/staged src\/validators\.js/], options)
})

test('`--stage` stages the validator file alone, fresh or not, and ignores trailing names', () => {
  const project = createProject({ 'src/types.ts': user('name'), 'src/api.ts': REQUEST })
  const { git, env } = repository(project)
  project.exits(0)
  project.exits(0, ['--stage', 'src/api.ts', 'gone.ts'], [/staged src\/validators\.ts/], { env })
  expect(git('ls-files')).toBe('src/validators.ts\n')
})

test('it stages JavaScript with its declarations, from any folder and under any name', () => {
  const project = createProject({
    'bagsakan.toml': 'validatorFile = "src/[géné rated]/v.js"\ninclude = ["validateUser"]',
    'src/types.ts': user('name'),
    'src/g/v.js': '',
  })
  const { git, env } = repository(project)
  project.exits(0, ['--stage'], [], { env, cwd: 'src' })
  expect(git('ls-files', '-z')).toBe('src/[géné rated]/v.d.ts\0src/[géné rated]/v.js\0')
})

test('it warns of inputs that are changed, new or deleted but not staged, and of nothing else', () => {
  const { project, git, env } = committed({ 'src/old.ts': 'export {}', 'notes.md': 'One.' })
  const warnings = () => project.diagnostics(0, ['--stage'], { env })
  project.write('notes.md', 'Two.\n')
  project.write('src/style.css', '')
  expect(warnings()).toEqual([])

  project.write('src/types.ts', user('shoeSize'))
  project.write('src/né w.ts', 'export {}\n')
  project.write('bagsakan.toml', '')
  project.remove('src/old.ts')
  const message = expect.stringContaining('bagsakan.toml, src/né w.ts, src/old.ts, src/types.ts')
  expect(warnings()).toMatchObject([{ severity: 'warning', code: 'unstaged-input', message }])
  git('add', '--all')
  expect(warnings()).toEqual([])
})

test('with warnings denied, an unstaged input leaves the file and the index alone', () => {
  const { project, git, env } = committed()
  project.write('src/types.ts', user('shoeSize'))
  project.exits(1, ['--stage', '--deny-warnings'], [/error\[unstaged-input\]/], { env })
  expect(git('status', '--porcelain')).toBe(' M src/types.ts\n')
  git('add', 'src/types.ts')
  project.exits(0, ['--stage', '--deny-warnings'], [], { env })
  expect(git('show', `:${VALIDATORS}`)).toContain('shoeSize')
})

test('it waits while another command holds the index', async () => {
  const { project, git, env } = committed()
  project.write('src/types.ts', user('shoeSize'))
  project.write('.git/index.lock', '')
  const closed = once(spawn(BINARY, ['--stage'], { cwd: project.root, env: { ...process.env, ...env } }), 'close')
  await eventually(() => expect(project.read(VALIDATORS)).toContain('shoeSize'))
  await setTimeout(100)
  project.remove('.git/index.lock')
  expect(await closed).toEqual([0, null])
  expect(git('diff', '--cached', '--name-only')).toBe('src/validators.ts\n')
})

test('it says why git could not stage the file, and stages nothing when there is none', () => {
  const project = createProject({ 'src/types.ts': user('name') })
  const { env, git } = repository(project)
  project.exits(0, ['--stage'], [], { env })
  expect(git('ls-files')).toBe('')

  project.write('src/api.ts', REQUEST)
  project.exits(1, ['--stage'], [/stage-failed/, /git cannot be run/], { env: { ...env, PATH: '' } })
  project.write('.gitignore', 'validators.ts\n')
  project.exits(1, ['--stage'], [/stage-failed/, /ignored/], { env })
  project.write('.git/HEAD', '')
  project.exits(1, ['--stage'], [/not a git repository/], { env: { ...env, GIT_DIR: project.path('.git') } })
})

test.skipIf(process.platform === 'win32')('a hook may change into a package, in a linked work tree too', () => {
  const project = createProject({
    'app/package.json': '{}',
    'app/src/types.ts': user('name'),
    'app/src/api.ts': REQUEST,
  })
  const { git, hook } = repository(project)
  hook('cd app && bagsakan --stage')
  git('add', '.')
  git('commit', '-m', 'Start')
  expect(git('show', `HEAD:app/${VALIDATORS}`)).toContain('name')

  git('worktree', 'add', 'second')
  project.write('second/app/src/types.ts', user('shoeSize'))
  git('-C', 'second', 'commit', '--all', '-m', 'Change')
  expect(git('show', '--name-only', '--format=', 'second', '--')).toBe('app/src/types.ts\napp/src/validators.ts\n')
})
