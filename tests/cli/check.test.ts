// `--check`, and what counts as a change.
import ts from 'typescript'
import { expect, test } from 'vitest'
import { reformat, withDoubleQuotes, withParenthesizedTypeofs, withTrailingCommas } from '../support/formatting.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

test('`--check` is 1 for a missing or stale file and 0 for a fresh one, writes nothing, and ignores trailing file names', () => {
  const project = createProject({
    'src/types.ts': 'export interface User { name: string }',
    'src/api.ts': 'export const isUser = (input: unknown) => validateUser(input)',
  })
  project.exits(1, ['--check'], [/validators\.ts/])
  expect(project.exists(VALIDATORS)).toBe(false)

  project.exits(0)
  const text = project.read(VALIDATORS)
  project.exits(0, ['--check'])
  project.exits(0, ['--check', 'src/api.ts', 'README.md', 'deleted file.ts'])

  project.write('src/types.ts', '// Only a comment is new.\nexport interface User { name: string }\n')
  project.exits(0, ['--check'])

  project.write('src/types.ts', 'export interface User { name: string; shoeSize: number }\n')
  project.exits(1, ['--check'], [/shoeSize/])
  project.exits(1, ['--check', 'src/api.ts'])
  expect(project.read(VALIDATORS)).toBe(text)
})

test('other quotes, semicolons, commas, parentheses, indentation or line ends are no change, but other spacing inside a string is', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Ticket { state: 'on hold' | 'open'; tags: string[]; parent?: Ticket }`,
    'src/api.ts': 'export const isTicket = (input: unknown) => validateTicket(input)',
  })
  project.exits(0)
  const text = project.read(VALIDATORS)
  const variants = {
    crlf: text.replaceAll('\n', '\r\n'),
    quotes: withDoubleQuotes(text),
    semicolons: reformat(text, { semicolons: ts.SemicolonPreference.Insert }),
    tabs: reformat(text, { semicolons: ts.SemicolonPreference.Remove, convertTabsToSpaces: false }),
    commas: withTrailingCommas(text),
    parentheses: withParenthesizedTypeofs(text),
    together: withDoubleQuotes(reformat(text, { semicolons: ts.SemicolonPreference.Insert })).replaceAll('\n', '\r\n'),
  }
  for (const [name, variant] of Object.entries(variants)) {
    project.write(VALIDATORS, variant)
    expect(project.run(['--check']).code, name).toBe(0)
    expect(project.run().code, name).toBe(0)
    expect(project.read(VALIDATORS), name).toBe(variant)
  }

  project.write('src/types.ts', project.read('src/types.ts').replace('on hold', 'on  hold'))
  project.exits(1, ['--check'])
  const guards = project.generate()
  expect(guards.validateTicket({ state: 'on  hold', tags: [] })).toBe(true)
  expect(guards.validateTicket({ state: 'on hold', tags: [] })).toBe(false)
})
