// The formats of numbers, the bounds of dates, the rules of files, and a message for each rule.
import { expect, test } from 'vitest'
import { judge, projectFor } from '../issues/support.ts'
import { generate } from '../parse/support.ts'

test('each holds to its very edge', () => {
  const { expectKeys, issues } = judge(
    'Row',
    `export interface Row {
      /** @format int32 */ small?: number
      /** @format uint8 */ byte?: number
      /** @format int64 */ large?: number | bigint
      /** @minimum 2020-01-01 @exclusiveMaximum 2020-01-02T08:00:00+08:00 */ at?: Date | null
      /** @maxSize 1.5kB @mimeType image/* text/plain */ file?: File | string
      /** @maxSize 1 KiB */ blob?: Blob
    }`,
  )
  const file = (size: number, type: string) => new File(['x'.repeat(size)], 'a', { type })
  const day = Date.UTC(2020, 0, 1)
  expectKeys([
    ['small', null, -(2 ** 31), 2 ** 31 - 1],
    ['small', 'format', 2 ** 31, -(2 ** 31) - 1, 0.5, NaN],
    ['byte', 'format', -1, 256],
    ['large', null, -(2 ** 63), 2n ** 63n - 1n],
    ['large', 'format', 2 ** 63, 2n ** 63n, Infinity],
    ['at', null, new Date(day), new Date(day + 86_399_999), null],
    ['at', 'minimum', new Date(day - 1)],
    ['at', 'exclusiveMaximum', new Date(day + 86_400_000)],
    ['at', 'type', new Date(NaN)],
    ['file', null, file(1500, 'image/png'), file(0, 'text/plain;charset=utf-8'), 'a name'],
    ['file', 'maxSize', file(1501, 'image/png')],
    ['file', 'mimeType', file(1, 'text/html'), file(1, '')],
    ['blob', null, new Blob(['x'.repeat(1024)])],
    ['blob', 'maxSize', new Blob(['x'.repeat(1025)])],
  ])
  expect(issues({ at: new Date(0) })[0].message).toBe('Must not be before 2020-01-01')
})

test.each([
  ['@minimum 2020-02-31', 'Date', /a date such as/],
  ['@minimum 5', 'Date', /on a `Date` needs a date/],
  ['@minimum 2020-01-01', 'number', /is for dates/],
  ['@format time', 'Date', /`date` or `date-time`/],
])('%s on a %s is an error', (tag, type, message) => {
  const project = projectFor(`export interface Row { /** ${tag} */ at: ${type} }`, ['Row'])
  expect(project.diagnostics(1)).toMatchObject([{ code: 'invalid-tag', message: expect.stringMatching(message) }])
})

test('a message with a code is for the issues with that code, in check and parse alike', () => {
  const { Form } = generate(`
    export interface Form {
      /** @message.pattern Add a digit @minLength 3 @pattern \\d @message.missing Choose one @message Not so */ pin: string
      /** @maxItems 2 @uniqueItems @message.uniqueItems Once each */ pets?: string[]
      /** @uniqueItems @message No repeats */ tags?: string[]
      /** @strict @message.strict Nothing else */ place?: { city?: string }
      /** @requires pets @message.requires Name a pet */ vet?: string
    }`).types
  const rows: [data: object, ...messages: string[]][] = [
    [{ pin: 'a' }, 'Not so', 'Add a digit'],
    [{}, 'Choose one'],
    [{ pin: '123', pets: ['a', 'a', 'b'] }, 'Too many items: the maximum is 2', 'Once each'],
    [{ pin: '123', tags: ['a', 'a', 1] }, 'Expected string, received number', 'No repeats'],
    [{ pin: '123', place: { town: '' } }, 'Nothing else'],
    [{ pin: '123', vet: '' }, 'Name a pet'],
  ]
  for (const [data, ...messages] of rows) {
    for (const result of [Form.check(data), Form.parse.result(data)]) {
      expect.soft(result.success || result.issues.map((it) => it.message)).toEqual(messages)
    }
  }
})
