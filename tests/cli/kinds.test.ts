// A name may fit the patterns of several kinds.
import { expect, test } from 'vitest'
import { createProject } from '../support/index.ts'

const TYPES = `
  export interface Ask { question: string }
  export interface AskTool { name: string }
  export interface Page<Item> { items: Item[] }`

const keysOf = (schema): string[] => Object.keys(schema['~standard'].jsonSchema.input({ target: 'draft-07' }).properties)

test('AskToolSchema is the schema of AskTool where that type exists, and a pattern that the user set wins', () => {
  const project = createProject({
    'src/types.ts': `${TYPES}\nexport { AskToolSchema, AskCoerceSchema, stringifyAsk } from './validators'`,
    'bagsakan.toml': 'include = ["AskToolSchema"]\n[patterns]\nserialize = "stringify%(type)"',
  })
  const v = project.generate()
  expect([keysOf(v.AskToolSchema), keysOf(v.AskCoerceSchema)]).toEqual([['name'], ['question']])
  expect(v.stringifyAsk({ question: 'Why?' })).toEqual({ question: 'Why?' })
  project.exits(0, ['remove', 'Ask'])
  expect(project.read('bagsakan.toml')).toContain('AskToolSchema')
  expect(project.run(['add', 'Ask', '--kind', 'toolSchema']).output).toContain('pinned already, as another kind')
})

test('add writes the kind where the name would say another', () => {
  const project = createProject({ 'src/types.ts': TYPES })
  project.exits(0, ['add', 'Ask', 'Page<Ask>', '--kind', 'toolSchema,mock'])
  const v = project.generate()
  expect([keysOf(v.AskToolSchema), keysOf(v.PageAskToolSchema), Object.keys(v.mockAsk())]).toEqual([['question'], ['items'], ['question']])
  expect(project.read('bagsakan.toml')).toContain('{ name = "AskToolSchema", kind = "toolSchema" }')
  project.exits(0, ['remove', 'Ask', 'Page<Ask>'])
  expect(project.read('bagsakan.toml')).not.toMatch(/Ask/)
})
