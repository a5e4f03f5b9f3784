// `bagsakan validate`, which runs two processes and the user's modules.
import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'
import { Sandbox } from './sandbox.ts'

const TYPES = {
  'src/rules.ts': 'export const isEven = (n: number): boolean => n % 2 === 0\n',
  'src/types.ts': "import { isEven } from './rules'\nexport interface Pair { /** @refine isEven */ size: number }\n",
}

test('each format has its issue at its place, with CRLF and in UTF-16 too', (t) => {
  const project = new Sandbox(t, {
    ...TYPES,
    'data/a.json': '\ufeff{\r\n"size": 1 }',
    'data/a.jsonc': '// é\r\n{ "size": 1, }',
    'data/a.jsonl': `${'{ "size": 2 }\r\n'.repeat(30_000)}{ "size": 1 }\r\n`,
    'data/a.yaml': Buffer.from('\ufeff# é\r\nsize: 1\r\n', 'utf16le'),
    'data/a.toml': '# é\r\nsize = 1\r\n',
    'data/deep.toml': `size = ${'['.repeat(2000)}`,
  })
  const files = ['a.json', 'a.jsonc', 'a.jsonl', 'a.yaml', 'deep.toml'].map((it) => path.join('data', it))
  assert.deepEqual(project.diagnostics(1, ['validate', '--type', 'Pair', ...files, project.path('data/a.toml')]), [
    'data/a.json:2:9 refine',
    'data/a.jsonc:2:11 refine',
    'data/a.jsonl:30001:11 refine',
    'data/a.yaml:2:7 refine',
    'data/deep.toml:1:1008 limit-exceeded',
    'data/a.toml:2:8 refine',
  ])
})

test('standard input is read', (t) => {
  const project = new Sandbox(t, { 'src/types.ts': 'export type Size = number' })
  const options = { input: '1\r\n2\r\n' }
  assert.match(project.exits(0, ['validate', '--type', 'Size', '--input-format', 'jsonl', '-'], options), /2 values/)
})
