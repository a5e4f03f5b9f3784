// `validate` gives the verdict of `safeParse`, and names the declaration of each key at fault.
import { expect, test } from 'vitest'
import { createProject, type Project } from '../support/index.ts'
import { report, verdict } from './support.ts'

/** For each issue, its line in the data and the lines of the declarations. */
function declared(project: Project, command: string): string[] {
  return report(project, command).diagnostics.map(
    ({ line, related }) => `${line} → ${related.map((it) => it.line).join()}`,
  )
}

test('conversions, renames, defaults, hooks, classes and settings all count', () => {
  const project = createProject({
    'bagsakan.toml': 'unknownKeys = "reject"\nlocale = "ru"',
    'src/types.ts': `
      export const trim = (raw: unknown): unknown => (typeof raw === 'string' ? raw.trim() : raw)
      export const isPaid = (fee: Fee): boolean => fee instanceof Fee && fee.isPaid()
      export class Fee { cents = 0n; isPaid(): boolean { return this.cents > 0n } }
      export interface Dance {
        /** @rename starts_at */ startsAt: Date
        /** @default "waltz" */ style: string
        /** @before trim @maxLength 2 */ hall: string
        /** @refine isPaid */ fee: Fee
      }`,
    'good.yaml': 'starts_at: 2030-02-28T20:00:00Z\nhall: "  B1 "\nfee: { cents: "250" }',
    'bad.yaml': 'starts_at: 2030-02-31T20:00:00Z\nhall: Great\nfee: { cents: 0 }\nband: true',
  })
  expect(verdict(project, '--type Dance good.yaml bad.yaml')).toEqual([
    1,
    'bad.yaml:1:12 format',
    'bad.yaml:2:7 maxLength',
    'bad.yaml:3:6 refine',
    'bad.yaml:4:1 unknown_key',
  ])
  expect(declared(project, '--type Dance bad.yaml')).toEqual(['1 → 5', '2 → 7', '3 → 8', '4 → 4'])
  expect(report(project, '--type Dance bad.yaml').diagnostics[1].message).toMatch(/\p{Script=Cyrillic}/u)
})

test('the declaration is found through lists, tuples, records, sets, maps, generics and mapped types', () => {
  const project = createProject({
    'src/types.ts': `
      interface Box<T> {
        item: T
        size: number
      }
      export interface Store {
        list: Box<string>[]
        pair: [string, Box<string>]
        record: Record<string, Partial<Box<string>>>
        set: Set<Box<string>>
        byName: Map<string, Box<string>>
        byBox: Map<Box<string>, number>
      }`,
    'a.yaml': `
      list: [{ item: 1, size: 1 }]
      pair: [1, { item: a }]
      record: { a: { size: a } }
      set: [{ item: 1, size: 1 }]
      byName:
        a: { item: a, size: 1 }
        value: { item: a, size: a }
      byBox:
        - - { item: 1, size: 1 }
          - a`,
  })
  expect(declared(project, '--type Store a.yaml')).toEqual([
    '1 → 2',
    '2 → 7',
    '2 → 3',
    '3 → 3',
    '4 → 2',
    '7 → 3',
    '9 → 2',
    '10 → 11',
  ])
})

test('in a union it is that of the member which the data meant', () => {
  const project = createProject({
    'src/types.ts': `
      export type Shape =
        | { kind: 'circle'; size: number }
        | { kind: 'square'; size: number }
        | { kind: 3 | null; size: number }
      export type Contact =
        | { name: string; mail: string }
        | { name: string; phone: string }`,
    'shapes.jsonl': '{"kind":"square","size":""}\n{"kind":"circle"}\n{"kind":3,"size":""}\n{"kind":"oval"}',
    'contact.json': '{"name":1,"phone":""}',
  })
  expect(declared(project, '--type Shape shapes.jsonl')).toEqual(['1 → 3', '2 → 2', '3 → 4', '4 → 2,3,4'])
  expect(declared(project, '--type Contact contact.json')).toEqual(['1 → 7'])
})
