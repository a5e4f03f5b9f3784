// Every version of the compiler leads to the verdicts written in the fixtures, and to the same bytes.
import { describe, expect, test } from 'vitest'
import { complaintsAbout } from '../support/assignability.ts'
import { createProject, type Files, type Guards, tsconfig, VALIDATORS } from '../support/index.ts'
import { readTypeCases, type TypeCase } from '../support/type-cases.ts'
import { projectOn, type Version, VERSIONS } from './support.ts'

const LIBRARIES = [
  '@sinclair/typebox',
  '@trpc/server',
  '@types/node',
  '@types/react',
  'arktype',
  'drizzle-orm',
  'valibot',
  'yup',
  'zod',
  'zod-3',
]

/** All the cases in one project, so that a compiler starts once. Each type is pinned under a name of its own. */
function filesOf(cases: TypeCase[], settings: string): Files {
  const pins = cases.flatMap(({ types }, at) =>
    types.map((type) => `{ name = "validate${type}In${at}", type = "${type}", from = "./src/case${at}" },`),
  )
  const modules = cases.map(({ source, verdicts }, at) => {
    const values = verdicts.map(({ value }) => `() => (${value}) as unknown,\n`).join('')
    return [`src/case${at}.ts`, `${source}\nexport const values${at} = [\n${values}]\n`]
  })
  return {
    ...Object.fromEntries(modules),
    'tsconfig.json': tsconfig(),
    'bagsakan.toml': `${settings}\ninclude = [\n${pins.join('\n')}\n]\n`,
  }
}

/** Gives the validator file. The code is compiled and run unless it is `known` to pass. */
function check(version: Version, cases: TypeCase[], settings: string, packages: string[], known?: string): string {
  const project = projectOn(version, filesOf(cases, settings), packages)
  project.exits(0, [], [/from the compiler/])
  const code = project.read(VALIDATORS)
  if (code === known) return code
  expect(project.typeErrors(VALIDATORS)).toEqual([])
  const exports = project.load<Guards & Record<string, (() => unknown)[]>>(
    VALIDATORS,
    ...cases.map((_, at) => `src/case${at}.ts`),
  )
  for (const [at, { name, verdicts }] of cases.entries()) {
    for (const [index, { type, line, value, accepts }] of verdicts.entries()) {
      const actual = exports[`validate${type}In${at}`](exports[`values${at}`][index]())
      expect.soft(actual, `TypeScript ${version}, ${name}:${line}: ${value}`).toBe(accepts)
    }
  }
  return code
}

function checkAlike([first, ...others]: Version[], cases: TypeCase[], settings = '', packages: string[] = []): void {
  const code = check(first, cases, settings, packages)
  for (const version of others) expect.soft(check(version, cases, settings, packages, code), version).toBe(code)
}

test('calls, classes and control flow', () => {
  checkAlike(VERSIONS, readTypeCases('inferred'))
})

test('the inferred types of libraries', () => {
  checkAlike(['5.9', '6.0', '7.0', '7.1'], readTypeCases('libraries'), '', LIBRARIES)
})

test('the libraries that run on TypeScript 5.0', () => {
  const cases = readTypeCases('libraries').filter(({ name }) => ['zod-3.ts', 'drizzle.ts'].includes(name))
  checkAlike(['5.0', '7.1'], cases, '', LIBRARIES)
})

test('`compiler = "always"` gives the verdicts of every written type', () => {
  check('5.9', readTypeCases(), 'compiler = "always"', [])
})

test('`compiler = "always"` gives the same bytes on each version for the types that need no computing', () => {
  const cases = readTypeCases().filter(({ name }) => name.startsWith('core/'))
  checkAlike(['5.0', '6.0', '7.0', '7.1'], cases, 'compiler = "always"')
})

describe.each([...readTypeCases('inferred'), ...readTypeCases('libraries')])('$name', ({ name, source, verdicts }) => {
  test('agrees with the compiler', () => {
    const audited = verdicts.filter(({ departs }) => !departs)
    const complaints = complaintsAbout(createProject({}, { packages: LIBRARIES }), source, audited)
    for (const [index, { line, value, accepts }] of audited.entries()) {
      expect.soft(complaints[index].length === 0, `${name}:${line}: ${value}: ${complaints[index]}`).toBe(accepts)
    }
  })
})
