// What each spelling in a data file comes to: numbers, dates, keys, and the rules of YAML and TOML.
import fs from 'node:fs'
import { deserialize } from 'node:v8'
import { describe, expect, test } from 'vitest'
import { createProject } from '../support/index.ts'
import { report, verdict } from './support.ts'

/** The value of each file, as the user's own function gets it. */
function valuesOf(files: Record<string, string>): Record<string, unknown> {
  const project = createProject({
    'src/types.ts': `
      import { appendFileSync } from 'node:fs'
      import { serialize } from 'node:v8'
      export const keep = (value: unknown): boolean => (appendFileSync('kept', serialize(value).toString('hex') + ' '), true)
      /** @refine keep */
      export type Kept = unknown`,
    ...files,
  })
  expect(verdict(project, `--type Kept ${Object.keys(files).join(' ')}`)).toEqual([0])
  const kept = project.read('kept').trim().split(' ')
  return Object.fromEntries(Object.keys(files).map((name, at) => [name, deserialize(Buffer.from(kept[at], 'hex'))]))
}

/** Each case is a text and its value. */
function expectValues(extension: string, cases: [string, unknown][]): void {
  const values = valuesOf(Object.fromEntries(cases.map(([text], at) => [`${at}.${extension}`, text])))
  for (const [at, [text, value]] of cases.entries()) expect.soft(values[`${at}.${extension}`], text).toEqual(value)
}

/** Each case is a text and `line:column code`. */
function expectRefusals(extension: string, cases: [string, string][]): void {
  const files = Object.fromEntries(cases.map(([text], at) => [`${at}.${extension}`, text]))
  const project = createProject({ 'src/types.ts': 'export type Any = unknown', ...files })
  const expected = cases.map(
    ([, place], at) => `${at}.${extension}:${place.includes(' ') ? place : `${place} syntax-error`}`,
  )
  expect(verdict(project, `--type Any ${Object.keys(files).join(' ')}`)).toEqual([1, ...expected])
}

describe('YAML', () => {
  test('scalars, keys and tags', () => {
    expectValues('yaml', [
      [
        '[.5, 5., +1, 007, 5.e3, -1E-2, 0o17, 0xFf, .inf, -.INF, .nan]',
        [0.5, 5, 1, 7, 5000, -0.01, 15, 255, Infinity, -Infinity, NaN],
      ],
      [
        '[., e3, 1.2.3, inf, +-1, 1_000, no, 0b1, 1:30, 2031-13-45]',
        ['.', 'e3', '1.2.3', 'inf', '+-1', '1_000', 'no', '0b1', '1:30', '2031-13-45'],
      ],
      [
        '[410000000000000001, -9007199254740992, 9007199254740991, 0x20000000000001]',
        [410000000000000001n, -(2n ** 53n), 2 ** 53 - 1, 2n ** 53n + 1n],
      ],
      [
        '{ 3.10: a, 3.1: b, 007: c, 0x10: d, null: e, 410000000000000001: f }',
        { '3.10': 'a', '3.1': 'b', '007': 'c', 16: 'd', null: 'e', '410000000000000001': 'f' },
      ],
      [
        '[! 1, !!str 1, !!int "3", !!float 1, !!null "", !!str , !!binary "YW\n Jj"]',
        ['1', '1', 3, 1, null, '', 'YWJj'],
      ],
      [
        '[!!timestamp 2001-12-14 21:59:43.10 -5, !!timestamp 2002-1-4, !!timestamp 2002-01-04t1:02:03]',
        ['2001-12-14T21:59:43.10-05:00', '2002-01-04', '2002-01-04T01:02:03Z'],
      ],
      ['[!!set { a, b }, !!omap [a: 1]]', [['a', 'b'], [{ a: 1 }]]],
      ['"é\\t\\"\\\\\\e\\uD834\\uDD1E"', 'é\t"\\\x1b𝄞'],
      ['a: |\r\n  one\r\n  ]\r\n', { a: 'one\n]\n' }],
      ['a: [\n  1,\n]\nb:\n  - {\n    c: 1\n  }\n', { a: [1], b: [{ c: 1 }] }],
      [
        'a: &n [12345678901234567890]\nb: { <<: { c: *n, d: 1 }, d: 2, "<<": 3 }',
        { a: [12345678901234567890n], b: { c: [12345678901234567890n], d: 2, '<<': 3 } },
      ],
      [
        '%YAML 1.1\n---\n[yes, Off, 010, 1_000, 0b11, 1:30.5, -0x1F, 1.2.3]',
        [true, false, 8, 1000, 3, 90.5, -31, '1.2.3'],
      ],
      ['', null],
      ['---\n...', null],
    ])
  })

  test('what is refused, and where', () => {
    expectRefusals('yaml', [
      ['a: !!timestamp 2031-02-29', '1:16'],
      ['a: !!timestamp 2031-01-01 25:00:00', '1:16'],
      ['a: !!timestamp soon', '1:16'],
      ['%YAML 1.1\n---\na: 2031-13-01', '3:4'],
      ['1: a\n"1": b', '2:1'],
      ['[a]: b', '1:1'],
      ['<<: 1', '1:5'],
      ['!!set { a: 1 }', '1:12'],
      ['a: [b,\nc]', '2:1'],
      [`${Array.from({ length: 50 }, (_, at) => `k${at}: 1\n`).join('')}k40: 2`, '51:1'],
      ['['.repeat(100_000), '1:1001 limit-exceeded'],
      ['- '.repeat(100_000), '1:2001 limit-exceeded'],
      [`a: 0x${'f'.repeat(20_000)}`, '1:4 limit-exceeded'],
    ])
  })
})

describe('TOML', () => {
  test('scalars and tables', () => {
    const long = 'a'.repeat(200_000)
    expectValues('toml', [
      [
        'a = [1_000, +1, 0xff, 0o7, 0b1, 1e3, 1_0.5, +inf, -inf, nan]',
        { a: [1000, 1, 255, 7, 1, 1000, 10.5, Infinity, -Infinity, NaN] },
      ],
      ['a = 9223372036854775807\n3.10 = 1', { a: 2n ** 63n - 1n, 3: { 10: 1 } }],
      [
        'a = [2031-05-01, 2031-05-01 10:00:00+08:00, 2031-05-01t10:00:00, 10:00]',
        { a: ['2031-05-01', '2031-05-01T10:00:00+08:00', '2031-05-01T10:00:00', '10:00'] },
      ],
      ['a = """\r\none\r\n\\e"""\nb = {\n  c = 1,\n}', { a: 'one\n\x1b', b: { c: 1 } }],
      ['[[a]]\n[b]\n[a.c]\nd.e = 1\n[a.c.d.f]\n[[a]]', { a: [{ c: { d: { e: 1, f: {} } } }, {}], b: {} }],
      [`a = "${long}"`, { a: long }],
      ['', {}],
    ])
  })

  test('what is refused, and where', () => {
    expectRefusals('toml', [
      ['[a]\n[a]', '2:2'],
      ['a.b = 1\n[a]', '2:2'],
      ['[a.b]\n[a]\nb.c = 1', '3:1'],
      ['a = {}\n[a.b]', '2:2'],
      ['a = { b = {}, b.c = 1 }', '1:15'],
      ['a = []\n[[a]]', '2:3'],
      ['[[a]]\n[a]', '2:2'],
      ['a = 2031-02-29', '1:5'],
      ['a = 01', '1:5'],
      ['a = 1\r# b\n', '1:6'],
      ['\ufeff\ufeffa = 1', '1:1'],
      [`a = ${'['.repeat(100_000)}`, '1:1005 limit-exceeded'],
    ])
  })
})

test('in JSON too a long integer keeps its digits, wherever it stands', () => {
  const long = 12345678901234567891n
  expectValues('json', [
    [`${long}`, long],
    [
      `[[1,${long}],{"a":{"b":-${long}},"\\u0063":${long}},"${long}",0.${long}]`,
      [[1, long], { a: { b: -long }, c: long }, `${long}`, Number(`0.${long}`)],
    ],
    [`{ "a": ${long}, "a": 1, "b": 1, "b": ${long} }`, { a: 1, b: long }],
    ...Array.from({ length: 17 }, (_, at): [string, unknown] => [`${' '.repeat(at)}9007199254740993`, 2n ** 53n + 1n]),
  ])
})

test('a long integer is a bigint where the type takes one, and else a number, with a warning if that rounds it', () => {
  const project = createProject({
    'src/types.ts': `export type Row = { kind: 'id'; n: 9007199254740993n } | { kind: 'size'; n: number }`,
    'ids.jsonl': '{"kind":"id","n":9007199254740993}\n{"kind":"id","n":9007199254740992}',
    'sizes.jsonl': ['1152921504606846976', '1152921504606847000', '9007199254740993', '9007199254740995']
      .map((n) => `{"kind":"size","n":${n}}`)
      .join('\n'),
    'size.toml': 'kind = "size"\nn = 9007199254740993',
    'rows.yaml': 'rows: [{ kind: size, n: 100000000000000000000 }, { kind: id, n: 9007199254740993 }]',
  })
  const { diagnostics } = report(project, '--type Row ids.jsonl sizes.jsonl size.toml')
  expect(diagnostics.map(({ file, line, severity }) => `${file}:${line} ${severity}`)).toEqual([
    'ids.jsonl:2 error',
    'sizes.jsonl:3 warning',
    'size.toml:2 error',
  ])
  expect(verdict(project, '--type Row --deny-warnings sizes.jsonl')).toEqual([1, 'sizes.jsonl:3:20 lost-digits'])
  expect(verdict(project, '--type Row --at .rows[] rows.yaml')).toEqual([0])
})

test('a date fits a Date and a string alike, and a time without an offset is no Date', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Lease {
        /** @format date */ day: string
        /** @format date-time */ moment: string
        dates: Date[]
      }`,
    'a.toml':
      'day = 2031-05-01\nmoment = 2031-05-01 10:00:00Z\ndates = [2031-05-01, 2031-05-01 10:00+08:00, 2031-05-01T10:00:00]',
    'a.yaml':
      'day: !!timestamp 2031-05-01\nmoment: !!timestamp 2031-05-01 10:00:00\ndates: [!!timestamp 2031-5-1, 2031-02-29]',
  })
  expect(verdict(project, '--type Lease a.toml a.yaml')).toEqual([1, 'a.toml:3:46 format', 'a.yaml:3:31 format'])
})

test('a file past 512 MiB is refused unread, and the next is checked', () => {
  const project = createProject({ 'src/types.ts': 'export type Size = number', 'large.yaml': '', 'a.json': '""' })
  fs.truncateSync(project.path('large.yaml'), 2 ** 29 + 1)
  expect(verdict(project, '--type Size large.yaml a.json')).toEqual([
    1,
    'large.yaml:1:1 limit-exceeded',
    'a.json:1:1 type',
  ])
})

test('a no-break space, which cannot be seen, is named', () => {
  const project = createProject({
    'src/types.ts': 'export type Any = unknown',
    'a.toml': 'a\u00a0= 1',
    'a.json': '[1,\u00a02]',
  })
  const help = expect.stringContaining('no-break space')
  expect(report(project, '--type Any a.toml a.json').diagnostics).toMatchObject([{ help }, { help }])
})
