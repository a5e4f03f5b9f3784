// The helpers of `mock` and `stringify` compile under the oldest and newest compilers, with every strictness flag or none.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY, STRICTEST, tsconfig } from '../support/index.ts'
import { projectOf } from './support.ts'

const SOURCE = `
  export const isEven = (n: number) => n % 2 === 0
  enum Access { Read = 1, Write = 2 }
  export class Money { cents = 0 }
  export class Pet { name = ''; speak() {} }
  /** @decoder */ export const readMoney = (text: string): Money => ({ cents: Number(text) })
  /** @atLeastOne a b */
  export interface All {
    /** @refine isEven */ a?: number
    /** @format email @example "ada@example.com" */ b?: string
    /** @flags */ access: Access
    rest: [Date, bigint, boolean, Set<string>, Map<string, All>, Record<string, number[]>, Uint8Array, Money, Pet, (string | null)?]
    either: { a: 1 } | { a: 1; b: 2 } | All[]
  }
  export type Event = { type: 'a' } | { type: 'b'; all: All }`

const { erasableSyntaxOnly: _, ...STRICT } = STRICTEST

test.each([
  ['typescript-5.0', STRICT],
  ['typescript-5.0', { strict: false }],
  ['typescript-7', STRICT],
  ['typescript-7', { strict: false }],
])('%s, flags %#', (compiler, flags) => {
  const project = projectOf(SOURCE, ['mock', 'stringify'], { 'tsconfig.json': tsconfig(flags), 'src/canary.ts': "export const canary: number = ''" })
  project.exits(0)
  const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: project.root, encoding: 'utf8' })
  expect(stdout.match(/^\S+\(.*$/gm)).toEqual([expect.stringContaining('canary.ts')])
})
