// The settings and the validator file that version 0.1.0 wrote still open. The fixtures are never regenerated.
import fs from 'node:fs'
import path from 'node:path'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { createProject, names, REPOSITORY, VALIDATORS } from '../support/index.ts'

function released() {
  const folder = path.join(REPOSITORY, 'tests/fixtures/release-0.1.0')
  const files = ['bagsakan.toml', 'src/types.ts', VALIDATORS]
  return createProject(Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name))])))
}

test('a run replaces the file, without a warning', () => {
  expect(names(released().generate({ args: ['--deny-warnings'] }))).toEqual(['validateOrder', 'validateUser'])
})

test('`add` keeps the functions, the pins and the comments', () => {
  const project = released()
  const before = project.read('bagsakan.toml').split('\n')
  const guards = project.generate({ args: ['add', 'User[]'] })
  expect(names(guards)).toEqual(['validateNote', 'validateOrder', 'validateUser', 'validateUserArray'])
  expect(project.read('bagsakan.toml').split('\n')).toEqual(expect.arrayContaining(before))
})

test('a program that uses every setting and every kind compiles and behaves as it did', () => {
  const folder = path.join(REPOSITORY, 'tests/fixtures/release-0.1.0-whole')
  const project = createProject()
  fs.cpSync(folder, project.root, { recursive: true })
  const behaviour = (): string => {
    expect(project.typeErrors('src/program.ts')).toEqual([])
    return `${inspect(project.load<{ results: unknown[] }>('src/program.ts').results, { depth: 20, sorted: true })}\n`
  }
  const [file, results] = ['src/generated/validators.ts', 'results.txt'].map((name) => project.read(name))
  expect(behaviour()).toBe(results)

  project.exits(0, ['--deny-warnings'])
  expect(project.read('src/generated/validators.ts')).not.toBe(file)
  expect(behaviour()).toBe(results)
})
