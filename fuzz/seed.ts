// Fills each target's corpus with inputs to start from, most of them taken from the tests' fixtures.
import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

const FIXTURES = path.join(import.meta.dirname, '../tests/fixtures/types')

function write(target: string, inputs: string[]): void {
  const folder = path.join(import.meta.dirname, 'corpus', target)
  fs.mkdirSync(folder, { recursive: true })
  for (const [at, input] of inputs.entries()) fs.writeFileSync(path.join(folder, `seed-${at}`), input)
}

/** For each type with a verdict, a source that calls it `T` and holds only the statements that it needs. */
function sourcesOf(text: string): string[] {
  const statements = ts.createSourceFile('fixture.ts', text, ts.ScriptTarget.Latest, true).statements.map((it) => it.getText())
  const names = new Set([...text.matchAll(/^\/\/: (\w+) /gm)].map(([, name]) => name))
  return [...names].map((name) => {
    const needed = new Set([`export type T = ${name}`])
    for (const statement of needed) {
      const words = new Set(statement.match(/\w+/g))
      for (const other of statements) {
        if (words.has(/(?:type|interface|enum|class|const|namespace|function) (?!enum)(\w+)/.exec(other)?.[1] ?? '')) needed.add(other)
      }
    }
    return [...needed].join('\n')
  })
}

const fixtures = fs.readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'))
const sources = fixtures.flatMap((name) => sourcesOf(fs.readFileSync(path.join(FIXTURES, name), 'utf8')))
write('evaluator', sources)

const TAGS = [
  '@integer @minimum -1 @maximum 1e3 @multipleOf 0.1',
  '@exclusiveMinimum 0 @exclusiveMaximum 10 @flags',
  '@minLength 1 @maxLength 9 @pattern ^[a-z/]+\\d{2}$',
  '@format email @format date @message Say "no"',
  '@minItems 1 @maxItems 3 @uniqueItems id',
  '@minProperties 1 @maxProperties 2 @strict @atLeastOne a b',
  '@requires a @excludes kind @requiredIf kind "x"',
  'Prose.\n * @description More\n * @refine f @unchecked @deprecated',
  '@format uint8 @minimum 2020-01-01 @maxSize 5MB @mimeType image/* @message.maxSize Too big',
  '@renameAll snake_case @split , @timeZone Asia/Manila @example "a" @readOnly',
  '@min 1 @TJS-format uri @length 2 @pattern /^(a|b{2,})[^c]\\p{L}$/ @minimun 0',
  '@rename wire_name @before f @after f @encode f',
  ...['"a"', '1.5', '[{ "id": 1 }]', '{ "a": "x" }', '"2020-01-01"', 'null'].map((value) => `@default ${value}`),
]
// Thirteen letters in a row pick each of the target's types.
write(
  'tags',
  TAGS.flatMap((tags) => [...'abcdefghijklm'].map((first) => first + tags)),
)
write('patterns', [
  'is%(type)\nensure%(type)\nisT(checkT)',
  '%(type)Ok\n$%(type)_\nimport { TOk as a, TSchema } from "./validators"',
  'é%(type)\nparse%(type)\n/** @see {okU} ts-auto-guard:type-guard */ export type U = T[]',
])

const script = `import * as v from './validators'\nimport { checkT } from './validators'\ninterface T { a?: T[] }\n`
// The digit picks the kind of file.
write('component', [
  `0<script setup lang="ts" generic="U">${script}</script><template><p :a="v.parseT(1)">{{ checkT('}}') }}</p></template>`,
  `1<script module lang="ts">${script}</script><!-- <script> -->{#if v.parseT(\`\${1}\`)}<p a={1}/>{/if}<style></style>`,
  `2---\n${script}---\n<script>let a = 1</script><p>{[1].map((it) => <b>{v.parseT(it)}</b>)}</p>`,
  `3import { checkT } from './validators'\n/** @typedef {{ a?: T[] }} T\n * @import { U } from './card.js' */`,
])

const example = fs.readFileSync(path.join(import.meta.dirname, '../examples/hono/validators.ts'), 'utf8').split('\n\n')
const alike = `import type {T} from "./types";\n\nexport function validateT(value: unknown): value is T {\n  return isT(value)\n}\n\n`
write('compare', [
  `${alike}function isT(value: any): boolean { return (value.a === "é") && (value.b === 1 || !value.c); }`,
  ...example.map((part) => `${part}\0${part.replaceAll("'", '"')}`),
])

write('json', [
  '{"a": [1, -0.5e3, 12345678901234567890, null, true], "\\u00e9\\n": {"a": "\\"", "a": 2}}',
  '// a\r\n[1, /* , */ "//", {"b": [],},]',
  '\ufeff{"a":1}\r\n\r\n[2]\r3\n',
])
write('toml', [
  'a = [1_000, +0x1f, -1.5e3, inf, nan, 9223372036854775807, true]\nb.c = { d = "\\e\\u00e9", e.f = \'g\' } # h\n',
  '[[a]]\n[a.b.c]\n[a.b]\nd.e = """\r\nf\\\n  g"""\n[[a]]\n"h" = \'\'\'i\'\'\'\n',
  'a = [2031-05-01, 2031-05-01 10:00:00.5+08:00, 2031-05-01T10:00, 10:00:00]\n',
])
write('yaml', [
  'a: &a { b: [1, .5, 0x1f, -.inf, .nan, ~, 12345678901234567890] }\nc:\n  <<: [*a]\n  ? d\n  : - "\\e\\u00e9"\n    - >-\n      e\n',
  '%YAML 1.1\n---\n[yes, 010, 1_0.5, 1:30, 2001-12-14 21:59:43.10 -5]\n...\n--- !!set\n? a\n---\n',
  "a: [\n  !!timestamp 2031-05-01, !!binary YQ==, !x 'b', !!int 1\n]\nb: |+\n  c\n# d\n",
])
