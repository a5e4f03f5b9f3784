// What is refused, so that nothing is guessed or left out in silence.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'

const REQUEST = "\nexport { validateUser } from './validators'\n"

test('every fault under one request is reported, each once', () => {
  const project = createProject({
    'src/api.ts': `type Lost = Strng\nexport interface User {\n  a: Lost\n  b: Lost[]\n  c: Foo\n}${REQUEST}`,
  })
  expect(project.diagnostics(1).map(({ line }) => line)).toEqual([1, 5])
})

test('a legacy code page is refused in code, and passed over in a comment', () => {
  const project = createProject({})
  project.write('src/api.ts', Buffer.from(`// José\nexport type User = 'Ana'${REQUEST}`, 'latin1'))
  expect(project.generate().validateUser('Ana')).toBe(true)
  project.write('src/api.ts', Buffer.from(`\nexport type User = 'José'${REQUEST}`, 'latin1'))
  expect(project.diagnostics(1)).toMatchObject([{ code: 'syntax-error', line: 2, message: expect.stringContaining('UTF-8') }])
})

test('the type of a variable that later assignments decide is not guessed', () => {
  const project = createProject({ 'src/api.ts': `let user = null\nuser = 'Ana'\nexport type User = typeof user${REQUEST}` })
  expect(project.diagnostics(1)).toMatchObject([{ code: 'unknowable-type', line: 1 }])
})

test.each(['typeof globalThis', 'keyof typeof globalThis', "Omit<typeof globalThis, 'a'>", 'Partial<typeof globalThis>'])(
  'the globals are never listed in part: %s',
  (type) => {
    const project = createProject({ 'src/api.ts': `export type User = ${type}${REQUEST}` })
    expect(project.diagnostics(1)).toMatchObject([{ code: 'unknowable-type', message: expect.stringContaining('globalThis') }])
  },
)

test("`add` with a function's name suggests the type's", () => {
  const project = createProject({ 'src/api.ts': 'export interface User {}' })
  project.exits(1, ['add', 'validateUser'], [/did you mean the type `User`/])
  expect(project.exists('bagsakan.toml')).toBe(false)
})
