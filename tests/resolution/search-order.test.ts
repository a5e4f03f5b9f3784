// Which type a name means where the requesting file has none of that name.
import { expect, test } from 'vitest'
import { createProject, type Files, typesPackage } from '../support/index.ts'

const WEB = typesPackage('web', 'export interface Env { from: "web" }\nexport interface Context {}')

function meant(files: Files) {
  const project = createProject({ ...WEB, 'src/server.ts': `import 'web'`, ...files })
  const { validateEnv } = project.generate()
  const from = ['web', 'own', 'other'].filter((it) => validateEnv({ from: it }))
  return [...from, ...project.diagnostics(0).map(({ code }) => code)]
}

const use = (module: string) => ({ 'src/main.ts': `import { validateEnv } from './${module}'\nvalidateEnv(1)` })
const OTHER = { 'src/other.ts': 'export interface Env { from: "other" }' }

test("a source's export comes before a package's", () => {
  expect(meant(use('validators'))).toEqual(['web'])
  expect(meant({ ...use('validators'), ...OTHER })).toEqual(['other'])
})

test('the module that the function came through comes before both', () => {
  const own = 'interface Env { from: "own" }\n'
  const named = { 'src/env.ts': `${own}export { validateEnv } from './validators'` }
  expect(meant({ ...use('env'), ...named })).toEqual(['own'])
  expect(meant({ ...use('index'), ...named, ...OTHER, 'src/index.ts': `export { validateEnv } from './env'` })).toEqual(['own'])
  const starred = { 'src/env.ts': `${own}export * from './validators'`, 'src/index.ts': `export * from './env'` }
  expect(meant({ ...use('index'), ...starred, ...OTHER })).toEqual(['own'])
})

test('a private type beside `export *` does not take a function from the only type that is exported', () => {
  const files = { 'src/env.ts': `interface Env { from: "own" }\nexport * from './validators'` }
  expect(meant({ ...use('env'), ...files })).toEqual(['web', 'ambiguous-type'])
})

test("a slip is matched against the exports of other sources and of packages, but not a file's private types", () => {
  const project = createProject({
    ...WEB,
    'src/types.ts': `import 'web'\nexport interface Customer {}\ninterface Secret {}`,
    'src/api.ts': 'export const all = [validateCostumer, validateContxt, validateSecrt]',
  })
  const { output } = project.exits(1, [], [/did you mean `Customer`/, /did you mean `Context`/])
  expect(output).not.toContain('`Secret`')
  project.exits(1, ['schema', 'Custmer[]'], [/did you mean `Customer`/])
})
