// The format helpers, imported directly.
import { execFileSync } from 'node:child_process'
import { isIPv4, isIPv6 } from 'node:net'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { hostileTexts } from '../../bench/hostile-text.ts'
import { Random } from '../differential/random.ts'
import { FORMAT_SAMPLES } from './format-samples.ts'

type Format = (text: string) => boolean

async function load(name: string): Promise<Format> {
  const module = (await import(`../../crates/emit/runtime/formats/${name}.ts`)) as Record<string, Format>
  return module[`has${`-${name}`.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase())}Format`]
}

describe.each(Object.entries(FORMAT_SAMPLES))('%s', (name, [good, bad]) => {
  test('accepts what its grammar allows, and nothing else', async () => {
    const fits = await load(name)
    expect(good.filter((text) => !fits(text))).toEqual([])
    expect(bad.filter(fits)).toEqual([])
    if (!/json|regex/.test(name)) expect(good.flatMap((text) => [`${text}\n`, `\n${text}`]).filter(fits)).toEqual([])
  })

  // Quadratic work on a megabyte would outlast the run.
  test('refuses a hostile megabyte without throwing', async () => {
    expect(hostileTexts(1_000_000).findIndex(await load(name))).toBe(-1)
  })
})

// Once a process holds much compiled code, V8 stops optimising new patterns. A greedy `*` then takes stack for each
// character, and throws on a few megabytes.
test.each([
  ['uri', 'x:', '%41/', ''],
  ['uri', 'x://', 'aa', '@a'],
  ['url', 'http://a/', 'a/', ''],
  ['url', 'http://', 'aa', ''],
  ['base64', '', 'Zm9v', ''],
  ['jwt', 'eyJh.', 'Zm9v', '.'],
  ['duration', 'P', '12', 'D'],
  ['time', '00:00:00.', '12', 'Z'],
  ['semver', '1.0.0-', 'a.', 'a'],
  ['mime-type', 'a/b', ';a=b', ''],
  ['mime-type', 'a/b;a="', 'a\\"', '"'],
  ['numeric', '', '12', '.5'],
])('%s accepts megabytes of %s%s, even with patterns left unoptimised', (name, start, piece, end) => {
  const contents = `
    import * as format from './${name}.ts'
    console.log(Object.values(format)[0](${JSON.stringify(start)} + ${JSON.stringify(piece)}.repeat(4e6) + ${JSON.stringify(end)}))`
  const resolveDir = path.join(import.meta.dirname, '../../crates/emit/runtime/formats')
  const [{ text: input }] = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles
  expect(execFileSync(process.execPath, ['--no-regexp-optimization'], { input, encoding: 'utf8' })).toBe('true\n')
})

/** Holds a format to a reference on its valid samples, each after a few random edits. */
async function compare(name: string, alphabet: string, reference: Format): Promise<void> {
  const fits = await load(name)
  const random = new Random(1)
  const verdicts = new Set<boolean>()
  for (let round = 0; round < 20_000; round++) {
    const letters = random.pick(FORMAT_SAMPLES[name][0]).split('')
    random.times(1, 3, () => {
      const added = random.times(0, 1, () => random.pick(alphabet.split('')))
      return letters.splice(random.between(0, letters.length), random.between(0, 1), ...added)
    })
    const text = letters.join('')
    verdicts.add(fits(text))
    if (fits(text) !== reference(text)) expect.fail(`${name} says ${fits(text)} to ${JSON.stringify(text)}`)
  }
  expect(verdicts.size).toBe(2)
}

test('ipv4 and ipv6 agree with Node', async () => {
  await compare('ipv4', '012569.', isIPv4)
  await compare('ipv6', '01f:::.', isIPv6)
})

test('date agrees with the calendar of Date', () =>
  compare('date', '0123489', (text) => new Date(`${text}T00:00:00Z`).toJSON()?.slice(0, 10) === text))

test('duration and semver agree with their grammars, spelled out rule by rule', async () => {
  const time = 'T(\\d+H(\\d+M(\\d+S)?)?|\\d+M(\\d+S)?|\\d+S)'
  const date = '(\\d+Y(\\d+M(\\d+D)?)?|\\d+M(\\d+D)?|\\d+D)'
  const duration = new RegExp(`^P(${date}(${time})?|${time}|\\d+W)$`)
  await compare('duration', '1PYMDTHSW', (text) => duration.test(text))

  const number = '(0|[1-9]\\d*)'
  const word = `(${number}|\\d*[a-z-][a-z\\d-]*)`
  const semver = new RegExp(`^${number}(\\.${number}){2}(-${word}(\\.${word})*)?(\\+[a-z\\d-]+(\\.[a-z\\d-]+)*)?$`)
  await compare('semver', '01a.-+', (text) => semver.test(text))
})
