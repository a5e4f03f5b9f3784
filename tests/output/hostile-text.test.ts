// Random text, made of whatever could end a string, a comment or a pattern, in every place where sources give the output text.
import { expect, test } from 'vitest'
import { Random } from '../differential/random.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

const PIECES = [
  ...'\'"`\\/*{}()[]<>$%#;,.:?|&=~^-+ aZ0é',
  ...'\n\r\t\0\u007f\u0085\u2028\u2029\u202e\ufeff😀',
  ...'*/ /* // ${ $& \\u {0} {key} %(type) </script> __proto__ value globalThis.leaked=1'.split(' '),
]

const text = (random) => random.times(1, 5, () => random.pick(PIECES)).join('')
const quoted = (value) => JSON.stringify(value).replaceAll(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`)
/** What a tag can hold: one line that does not end the comment, without space at its ends. */
const inTag = (random) => `x${text(random).replaceAll(/[\s\u0085]/g, ' ')}x`.replaceAll(/\*+\//g, '* /')
const asPattern = (value) => value.replaceAll(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('*/', '*[/]')
/** Windows forbids the rest in a name, and a specifier reads `#`, `?` and `%` as a URL does. */
const asFileName = (value) => `f${value.replaceAll(/[^\p{L}\d'`{}()[\]$;,&=~^+ ]/gu, '')}f`

function caseOf(random, id) {
  const [key, literal, affix] = [`k${text(random)}`, text(random), text(random)]
  const [message, pattern, wire, fallback, prose] = random.times(5, 5, () => inTag(random))
  const template = [...affix].map((char) => `\\u{${char.codePointAt(0).toString(16)}}`).join('')
  const source = `
    /** ${prose} */
    export interface T${id} {
      ${quoted(key)}: ${quoted(literal)} | 1
      tagged: { ${quoted(key)}: ${quoted(literal)}; a: 1 } | { ${quoted(key)}: 2; b: 1 }
      template: \`${template}\${number}\`
      /**
       * @pattern ^${asPattern(pattern)}$
       * @message ${message}
       */
      matched: string
      /** @rename ${quoted(wire)} */
      renamed: Date
      /** @default ${quoted(fallback)} */
      filled?: string
    }`
  const shared = { [key]: literal, tagged: { [key]: literal, a: 1 }, template: `${affix}1`, matched: pattern }
  const value = { ...shared, renamed: new Date(0), filled: fallback }
  const data = { ...shared, [wire]: new Date(0).toISOString() }
  return { id, file: `${asFileName(text(random))}${id}`, source, key, literal, message, fallback, value, data }
}

test.each([
  [1, ''],
  [2, 'unknownKeys = "reject"\nreportValues = true'],
])('keys, literals, tags and paths stay text in every kind of function: seed %i', (seed, settings) => {
  const random = new Random(seed)
  const cases = random.times(40, 40, (id) => caseOf(random, id))
  const pins = cases.flatMap(({ id }) => [...['validate', 'check', 'parse', 'serialize'].map((kind) => `${kind}T${id}`), `T${id}Schema`])
  const project = createProject({ 'bagsakan.toml': `include = ${JSON.stringify(pins)}\n${settings}` })
  for (const { file, source } of cases) project.write(`src/${file}.ts`, source)

  const made = project.generate()
  for (const { id, source, key, literal, message, fallback, value, data } of cases) {
    const issuesOf = (changes) => made[`checkT${id}`]({ ...value, ...changes }).issues
    expect(made[`validateT${id}`](value), source).toBe(true)
    expect(issuesOf({ [key]: `${literal}x` }), source).toMatchObject([{ code: 'value', path: [key] }])
    expect(issuesOf({ tagged: { [key]: 3 } }), source).toMatchObject([{ code: 'value', path: ['tagged', key] }])
    expect(issuesOf({ template: 'x' }), source).toMatchObject([{ code: 'type', path: ['template'] }])
    expect(issuesOf({ matched: 'y' }), source).toMatchObject([{ code: 'pattern', message }])
    expect(made[`parseT${id}`](data), source).toEqual(value)
    expect(made[`serializeT${id}`]({ ...value, filled: undefined }), source).toEqual(data)
    const { properties } = made[`T${id}Schema`]['~standard'].jsonSchema.input({ target: 'draft-2020-12' })
    expect(JSON.stringify(properties[key]), source).toContain(JSON.stringify(literal))
    expect(properties.filled.default, source).toBe(fallback)
  }
  expect(globalThis).not.toHaveProperty('leaked')
  // A reviewer must see what runs, so nothing invisible or reordering is written raw.
  expect(project.read(VALIDATORS).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u2028\u2029\u202e\ufeff]/u)
  project.exits(0, ['--check'])
})
