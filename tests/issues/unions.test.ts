// A union reports the member that the author meant.
import { expect, test } from 'vitest'
import { type Issue, judge } from './support.ts'

function expectChoices([{ message }]: Issue[], choices: string[]): void {
  for (const choice of choices) expect(message.split(choice), `${choice} in ${message}`).toHaveLength(2)
}

test('discriminants pick the one member to report; an unknown one is a single issue that lists the choices', () => {
  const { expectRows, issues } = judge(
    'Widget',
    `export type Widget =
      | { is: 'note' | 'clock' }
      | { is: 'chart'; feed: 'live'; channel: string; seconds: number }
      | { is: 'chart'; feed: 'saved'; series: { /** @minLength 1 */ title: string }[] }
      | { is: 'gauge'; low: number; high: number }`,
  )
  expectRows([
    [{ is: 'clock' }],
    [{ is: 'chart', feed: 'saved', series: [{ title: 't' }, { title: '' }] }, 'minLength:series.1.title'],
    [{ is: 'chart', feed: 'live', series: [] }, 'missing:channel', 'missing:seconds'],
    [{ is: 'chart', feed: 'fax' }, 'value:feed'],
    [{ is: 'chart' }, 'missing:feed'],
    [{ is: 'gauge', low: 0, high: '9' }, 'type:high'],
    [{ is: 'map', low: 1, high: 2 }, 'value:is'],
    [{ is: 'constructor' }, 'value:is'],
    [{ low: 1, high: 2 }, 'missing:is'],
  ])
  expectChoices(issues({ is: 'map' }), ['note', 'clock', 'chart', 'gauge'])
})

test('a discriminant may be nested', () => {
  const source = "export type Signal = { head: { op: 'ping' }; nonce: number } | { head: { op: 'say' }; text: string }"
  judge('Signal', source).expectRows([
    [{ head: { op: 'say' }, nonce: 1 }, 'missing:text'],
    [{ head: { op: 'bye' }, nonce: 1 }, 'value:head.op'],
  ])
})

test('a discriminant may be a boolean, a number or an enum, and its union may have other members', () => {
  const { expectRows } = judge(
    'Reply',
    `enum Level { Low, High }
    export interface Reply {
      a?: { ok: true; data: string } | { ok: false; error: string } | null
      b?: { v: 1; x: string } | { v: 2; y: string } | string
      c?: { level: Level.Low; x: string } | { level: Level.High; y: string }
    }`,
  )
  expectRows([
    [
      { a: { ok: false, data: '' }, b: { v: 2, x: '' }, c: { level: 1, x: '' } },
      'missing:a.error',
      'missing:b.y',
      'missing:c.y',
    ],
    [{ a: null, b: { v: 3 }, c: { level: 2 } }, 'value:b.v', 'value:c.level'],
  ])
})

test('without a discriminant: the right kind, then most keys present, then fewest issues, then the first declared', () => {
  const { expectRows } = judge(
    'Trip',
    `export interface Trip {
      stops?: string | string[]
      to?: { street: string; town: string } | { lat: number; lon: number }
      keys?: { a: string; z: string } | { a: number; b: number; c: number }
      fewest?: { a: string; b: string; c: string } | { a: number; b: number; c: number }
      first?: { z: string; y: string } | { z: number; y: number }
    }`,
  )
  expectRows([
    [{ stops: ['a', 2] }, 'type:stops.1'],
    [{ to: { lat: 1, lon: 'east' } }, 'type:to.lon'],
    [{ to: { street: 'Mill Lane' } }, 'missing:to.town'],
    [{ to: 'home' }, 'union:to'],
    [{ keys: { a: '', b: '', c: '' } }, 'type:keys.a', 'type:keys.b', 'type:keys.c'],
    [{ fewest: { a: 1, b: 1, c: '' } }, 'type:fewest.c'],
    [{ first: { z: 1, y: '' } }, 'type:first.z'],
  ])
})

test('if no member fits, one issue lists each choice once; `T | null` reports as `T` does', () => {
  const { expectRows, issues } = judge(
    'Car',
    `type Fuel = 'petrol' | 'diesel'
    export interface Car {
      fuel?: Fuel | 'hydrogen' | Fuel
      ref?: bigint | boolean | symbol
      /** @integer */ seats?: number | null
      driver?: { licence: string } | null
    }`,
  )
  expectRows([
    [{ fuel: 'coal', ref: 'r' }, 'value:fuel', 'union:ref'],
    [{ seats: 2.5, driver: {} }, 'integer:seats', 'missing:driver.licence'],
    [{ seats: '2', driver: 1 }, 'type:seats', 'type:driver'],
  ])
  expectChoices(issues({ fuel: 'coal' }), ['petrol', 'diesel', 'hydrogen'])
  expectChoices(issues({ ref: 'r' }), ['bigint', 'symbol'])
})

test('an intersection with a union reports the shared keys once', () => {
  const source = 'export type Trip = { id: string; seats: number } & ({ paid?: true } | { owed?: number })'
  judge('Trip', source).expectRows([[{ seats: '' }, 'missing:id', 'type:seats']])
})

test('members that were tried and dropped leave no issue, and use up nothing of `maxIssues`', () => {
  const source = 'export interface Log { rows: (string[] | number[])[]; end: boolean }'
  judge('Log', source, 'maxIssues = 2').expectRows([
    [{ rows: [[1, 2, 3, 4]] }, 'missing:end'],
    [{ rows: [[1, 2, 'x', 4]] }, 'type:rows.0.2', 'missing:end'],
  ])
})

test('the first element tells tuples apart', () => {
  judge('Step', "export type Step = ['add', Step, Step] | ['neg', Step] | ['int', number]").expectRows([
    [['neg', ['int', 1]]],
    [['neg', ['int', 1], ['int', 2]], 'length:'],
    [['neg', ['mul', 1]], 'value:1.0'],
    [['int', 'a'], 'type:1'],
  ])
})
