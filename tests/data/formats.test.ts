// Each format is read as its own parsers read it, and each issue is at its place.
import { describe, expect, test } from 'vitest'
import { createProject } from '../support/index.ts'
import { report, verdict } from './support.ts'

const TYPES = { 'src/types.ts': 'export interface Ship { name: string; holds: { tons: number }[] }' }

describe('JSON', () => {
  test('an issue is at its value, a missing key at its object, and columns count characters', () => {
    const project = createProject({
      ...TYPES,
      'a.json': `
        {
          "🌱": "}]\\"", "name": 1,
          "holds": [{ "tons": 1 }, { "tons": 2, "t\\u006fns": "again" },
            {}, [[{}]]]
        }`,
    })
    expect(verdict(project, '--type Ship a.json')).toEqual([
      1,
      'a.json:2:24 type',
      'a.json:3:54 type',
      'a.json:4:5 missing',
      'a.json:4:9 type',
    ])
  })

  test('comments and trailing commas are for JSONC alone, which allows nothing else', () => {
    const text = '/* "name": 1\n*/ { "name": "// a", // é\n"holds": [{ "tons": null, /* , */ },], }'
    const project = createProject({
      ...TYPES,
      'a.jsonc': text,
      'a.json': text,
      'b.jsonc': '{ "name": "", "holds": [,] }',
      'c.jsonc': '{} /* open',
    })
    expect(verdict(project, '--type Ship a.jsonc a.json b.jsonc c.jsonc')).toEqual([
      1,
      'a.jsonc:3:21 type',
      'a.json:1:1 syntax-error',
      'b.jsonc:1:25 syntax-error',
      'c.jsonc:1:4 syntax-error',
    ])
    expect(report(project, '--type Ship a.json').diagnostics[0].help).toContain('--input-format jsonc')
    expect(verdict(project, '--type Ship --input-format jsonc a.json')).toEqual([1, 'a.json:3:21 type'])
  })

  test('places stay right in a long line and under deep nesting', () => {
    const holds = Array.from({ length: 30_000 }, (_, at) => ({ tons: at % 10_000 === 9999 ? null : 1 }))
    const long = JSON.stringify({ name: '', holds })
    const deep = `{"junk":${'['.repeat(200_000)}${']'.repeat(200_000)},"holds":[],\n"name":0}`
    const project = createProject({ ...TYPES, 'long.json': long, 'deep.json': deep, 'open.json': '['.repeat(200_000) })
    const places = [...long.matchAll(/null/g)].map(({ index }) => `long.json:1:${index + 1} type`)
    expect(verdict(project, '--type Ship long.json deep.json open.json')).toEqual([
      1,
      ...places,
      'deep.json:2:8 type',
      'open.json:1:200001 syntax-error',
    ])
  })
})

describe('JSON Lines', () => {
  test('every line counts, blank ones aside, and a broken one does not end the file', () => {
    const good = '{"name":"é🌱","holds":[]}\r\n'
    const project = createProject({
      ...TYPES,
      'a.ndjson': `${good}\r\n  \r\n{"name":\r\n${good.repeat(50_000)}{"name":1,"holds":[]}`,
    })
    expect(verdict(project, '--type Ship a.ndjson')).toEqual([1, 'a.ndjson:4:9 syntax-error', 'a.ndjson:50005:9 type'])
    expect(report(project, '--type Ship a.ndjson').values).toBe(50_002)
  })

  test('a file far larger than the heap is streamed', () => {
    const project = createProject(TYPES)
    const input = `${JSON.stringify({ name: 'x'.repeat(1000), holds: [] })}\n`.repeat(100_000)
    const env = { NODE_OPTIONS: '--max-old-space-size=32' }
    expect(report(project, '--type Ship --input-format jsonl -', { input, env })).toMatchObject({
      code: 0,
      values: 100_000,
    })
  })
})

describe('YAML', () => {
  test('each document is checked, under the rules of version 1.2, and a broken one does not end the file', () => {
    const project = createProject({
      ...TYPES,
      'a.yaml': `
        ---
        name: no
        holds: [{ tons: 0o17 }]
        ---
        name: a: b
        ---
        name:
        holds:
          - tons: "1"
          - other: 1
        ---
        # nothing`,
    })
    expect(verdict(project, '--type Ship a.yaml')).toEqual([
      1,
      'a.yaml:5:8 syntax-error',
      'a.yaml:7:1 type',
      'a.yaml:9:11 type',
      'a.yaml:10:5 missing',
      'a.yaml:11:1 type',
    ])
  })

  test('aliases and merge keys are followed to where the value is written', () => {
    const project = createProject({
      ...TYPES,
      'a.yml': `
        bad: &bad { tons: heavy }
        name: &name a
        holds:
          - *bad
          - { <<: *bad, tons: 1 }
          - { tons: 1, <<: [*bad] }
          - <<: [{ other: 1 }, *bad]
          - tons: *name`,
    })
    expect(verdict(project, '--type Ship a.yml')).toEqual([1, 'a.yml:1:19 type', 'a.yml:1:19 type', 'a.yml:8:11 type'])
  })

  test('aliases that expand without bound are refused, and many plain ones are not', () => {
    const levels = (item: (below: string) => string) =>
      Array.from({ length: 60 }, (_, at) => `l${at + 1}: &l${at + 1} ${item(`*l${at}`)}`).join('\n')
    const project = createProject({
      ...TYPES,
      'lists.yaml': `l0: &l0 x\n${levels((below) => `[${below}, ${below}]`)}`,
      'merges.yaml': `l0: &l0 { a: 1 }\n${levels((below) => `{ <<: ${below}, a: ${below}, b: ${below} }`)}`,
      'cycle.yaml': 'name: a\nholds: &holds [*holds]',
      'many.yaml': `name: a\nholds:\n- &one { tons: 1 }\n${'- *one\n'.repeat(5000)}`,
    })
    const { diagnostics } = report(project, '--type Ship lists.yaml merges.yaml cycle.yaml many.yaml')
    expect(diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
      'lists.yaml limit-exceeded',
      'merges.yaml limit-exceeded',
      'cycle.yaml limit-exceeded',
    ])
  })

  test('repeated keys and unknown anchors are errors, an empty file is null, and an unknown tag is a warning', () => {
    const project = createProject({
      ...TYPES,
      'a.yaml': 'name: a\n"name": b',
      'b.yaml': 'name: *b',
      'c.yaml': '# c',
      'd.yaml': 'name: !Ref d\nholds: []',
    })
    expect(verdict(project, '--type Ship a.yaml b.yaml c.yaml')).toEqual([
      1,
      'a.yaml:2:1 syntax-error',
      'b.yaml:1:7 syntax-error',
      'c.yaml:1:1 type',
    ])
    expect(report(project, '--type Ship d.yaml')).toMatchObject({
      code: 0,
      diagnostics: [{ severity: 'warning', line: 1, column: 7 }],
    })
  })
})

describe('TOML', () => {
  test('tables, arrays of tables, dotted keys and inline tables have their places', () => {
    const project = createProject({
      'src/types.ts':
        'export interface Port { a: { b: { c: number }; d: string }; piers: { crane: { tons: number }; tags: string[] }[] }',
      'a.toml': `
        [a.b]
        c = "one"
        [a]
        [[piers]]
        crane.tons = true
        tags = ["a", 2]
        [[piers]]
        [piers.crane]
        [[piers]]
        tags = []
        crane = { tons = [] }`,
      'twice.toml': 'a = 1\na = 2',
    })
    expect(verdict(project, '--type Port a.toml twice.toml')).toEqual([
      1,
      ...['2:5 type', '3:2 missing', '5:14 type', '6:14 type', '8:2 missing', '7:3 missing', '11:18 type'].map(
        (it) => `a.toml:${it}`,
      ),
      'twice.toml:2:1 syntax-error',
    ])
  })
})

test('no input changes a prototype: `__proto__` is a key like any other', () => {
  const project = createProject({
    'src/types.ts': `
      export const isClean = (): boolean => !('name' in {})
      export interface Ship {
        /** @refine isClean */ id: number
        name: string
      }`,
    'a.json': '{ "id": 1, "__proto__": { "name": "a" } }',
    'a.jsonc': '{ "id": 1, "__proto__": { "name": "a" } }',
    'a.jsonl': '{ "id": 1, "__proto__": { "name": "a" } }',
    'a.yaml': 'id: 1\n<<: { __proto__: { name: a } }\nconstructor: { prototype: { name: a } }',
    'a.toml': 'id = 1\nconstructor.prototype.name = "a"\nb = { __proto__.name = "a" }\n[__proto__]\nname = "a"',
  })
  const files = ['a.toml', 'a.yaml', 'a.json', 'a.jsonc', 'a.jsonl']
  expect(verdict(project, `--type Ship ${files.join(' ')}`)).toEqual([1, ...files.map((file) => `${file}:1:1 missing`)])
})

describe('files as people save them', () => {
  const SIGN = { 'src/types.ts': `export interface Sign { word: 'café 🌱\ufffd'; size: number }` }
  const texts = {
    json: '{ "word": "café 🌱\ufffd",\n\n"size":   "big" }\n',
    JSONC: '{ "word": "café 🌱\ufffd", // a\n\n"size":   "big" }\n',
    jsonl: '{ "word": "café 🌱\ufffd", "size": 1 }\n\n{ "size": "big", "word": "café 🌱\ufffd" }\n',
    Yaml: 'word: >-\n  café 🌱\ufffd\nsize:     big\n',
    toml: 'word = "café 🌱\ufffd"\n\nsize =    "big"\n',
  }

  test('a BOM, UTF-16 and other line ends change neither the verdict nor the place', () => {
    const savers = {
      bom: (text) => `\ufeff${text}`,
      crlf: (text) => text.replaceAll('\n', '\r\n'),
      cr: (text) => text.replaceAll('\n', '\r'),
      le: (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      bare: (text) => Buffer.from(text, 'utf16le'),
    }
    const project = createProject(SIGN)
    const files = Object.entries(texts).flatMap(([extension, text]) =>
      Object.entries(savers).map(([name, save]) => {
        project.write(`${name}.${extension}`, save(text))
        return `${name}.${extension}`
      }),
    )
    expect(verdict(project, `--type Sign ${files.join(' ')}`)).toEqual([1, ...files.map((file) => `${file}:3:11 type`)])
  })

  test('a character or a line end may lie across two chunks', () => {
    // An odd number of code units, so that chunks end at every position in a line.
    const line = '{"word":"café 🌱\ufffd","size":1} \r\n'
    expect([line.length % 2, Buffer.byteLength(line) % 2]).toEqual([1, 0])
    const text = `${(line + line.replace(' \r', '\r')).repeat(40_000)}{}`
    const project = createProject({
      ...SIGN,
      'a.jsonl': text,
      'b.jsonl': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    })
    const ends = ['a', 'a', 'b', 'b'].map((name) => `${name}.jsonl:80001:1 missing`)
    expect(verdict(project, '--type Sign a.jsonl b.jsonl')).toEqual([1, ...ends])
  })

  test('another encoding is refused at its first such letter, never guessed at', () => {
    const project = createProject({
      'src/types.ts': 'export type Word = string',
      'latin.jsonl': Buffer.from('"tea"\n"café"\n1', 'latin1'),
      'wide.json': Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]),
    })
    expect(verdict(project, '--type Word latin.jsonl wide.json')).toEqual([
      1,
      'latin.jsonl:2:5 syntax-error',
      'latin.jsonl:3:1 type',
      'wide.json:1:1 unreadable-file',
    ])
  })
})
