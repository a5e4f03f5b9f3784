// Every kind of function ends on getters that make new objects. Work is counted, and never timed.
import { expect, test } from 'vitest'
import { judge, thrownBy } from '../issues/support.ts'
import { generate } from '../parse/support.ts'

/** A value without end: each of `keys` is a getter that makes another. Throws past `budget` objects. */
function endless(keys: string[], budget: number, keeps = false): object {
  let made = 0
  class Money {
    cents = 1
    kept: Record<string, Money> | undefined
    constructor() {
      if (++made > budget) throw new Error(`more than ${budget} objects`)
    }
  }
  for (const key of keys) {
    Object.defineProperty(Money.prototype, key, {
      get(this: Money): Money {
        return keeps ? ((this.kept ??= {})[key] ??= new Money()) : new Money()
      },
    })
  }
  return new Money()
}

const MONEY = 'export interface Money { cents: number; negated?: Money; doubled?: Money; halved?: Money }'
const OVERLAPPING = 'export type Money = { cents: number; negated?: Money; doubled?: Money } | { negated?: Money; halved?: Money }'
const GETTERS = [['negated'], ['negated', 'doubled', 'halved']]
const codesOf = (faults: string[]): string[] => [...new Set(faults.map((it) => it.replace(/:.*/, '')))]

test.each([MONEY, OVERLAPPING])('validate, assert and check find it too deep: %s', (source) => {
  const { faults } = judge('Money', source, 'maxDepth = 300')
  for (const keys of GETTERS) expect(codesOf(faults(endless(keys, 200_000)))).toEqual(['too_deep'])
})

test.each([MONEY, OVERLAPPING])('so do the kinds that copy: %s', (source) => {
  const { parse, coerce, serialize } = generate(source, 'maxDepth = 100').types.Money
  for (const keys of GETTERS) {
    for (const { faults } of [parse, coerce]) expect(codesOf(faults(endless(keys, 100_000)))).toEqual(['too_deep'])
    expect(thrownBy(() => serialize(endless(keys, 1_000_000)))).toMatchObject({ issues: [{ code: 'too_deep' }] })
  }
})

test('a guard ends on getters that keep what they make', () => {
  const { validate } = generate(MONEY).types.Money
  expect(validate(endless(['negated', 'doubled'], 2_000_000, true))).toBe(false)
})

test('new objects that do end are judged on their merits, down to `maxDepth`', () => {
  const { faults } = judge('Money', MONEY, 'maxDepth = 400')
  const chain = (left: number, last: unknown): object => ({
    cents: left === 1 ? last : 1,
    get negated(): object | undefined {
      return left === 1 ? undefined : chain(left - 1, last)
    },
  })
  expect(faults(chain(400, 1))).toEqual([])
  expect(codesOf(faults(chain(401, 1)))).toEqual(['too_deep'])
  expect(codesOf(faults(chain(300, 'one')))).toEqual(['type'])
})
