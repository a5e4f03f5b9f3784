// `validate` runs the functions and classes of the project, as its own compiler would find them.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, tsconfig } from '../support/index.ts'
import { report, validate, verdict } from './support.ts'

const DATA = { 'a.jsonl': '2\n3' }
const REFUSES_THREE = [1, 'a.jsonl:2:1 refine']
const type = (from: string) => `import { isEven } from '${from}'\n/** @refine isEven */\nexport type Even = number`

test.each(['module', 'commonjs'])(
  'TypeScript is loaded with its imports, enums and path aliases, in a package of type %s',
  (kind) => {
    const project = createProject({
      ...DATA,
      'package.json': JSON.stringify({ type: kind }),
      'tsconfig.json': tsconfig({ paths: { '@lib/*': ['./lib/*'] }, experimentalDecorators: true }),
      'src/types.ts': type('./rules.js'),
      'src/rules.ts': `
      import { Base, Shape } from '@lib/base'
      import { zero } from './zero.mjs'
      import { remainder } from 'remainder'
      const mark = (_: unknown) => {}
      @mark class Divisor { constructor(readonly by: Base) {} }
      export const isEven = (n: number, _?: Shape) => remainder(n, new Divisor(Base.Two).by) === zero`,
      'src/rules.js': 'throw new Error("an old build")',
      'src/zero.mts': 'export const zero: number = await Promise.resolve(0)',
      'lib/base/index.ts': 'export const enum Base { Two = 2 }\nexport interface Shape {}',
      'node_modules/remainder/index.js': 'exports.remainder = (a, b) => a % b',
      'node_modules/remainder/index.d.ts': 'export function remainder(a: number, b: number): number',
    })
    const before = fs.readdirSync(project.root, { recursive: true }).toSorted()
    expect(verdict(project, '--type Even a.jsonl')).toEqual(REFUSES_THREE)
    expect(fs.readdirSync(project.root, { recursive: true }).toSorted()).toEqual(before)
  },
)

test.each([
  [
    'a package in ESM',
    'even',
    {
      'node_modules/even/package.json': '{ "type": "module", "exports": { "import": "./index.js" } }',
      'node_modules/even/index.js': 'export const isEven = (n) => n % 2 === 0',
      'node_modules/even/index.d.ts': 'export function isEven(n: number): boolean',
    },
  ],
  [
    'JavaScript with declarations',
    './even.cjs',
    {
      'src/even.cjs': 'module.exports = { isEven: (n) => n % 2 === 0 }',
      'src/even.d.cts': 'export function isEven(n: number): boolean',
    },
  ],
  [
    'a file with JSX',
    './even',
    {
      'src/even.tsx': 'export const isEven = (n: number) => n % 2 === 0\nexport const View = () => <p />',
      'node_modules/react/jsx-runtime.js': '',
    },
  ],
])('a function may come from %s', (_, from, files) => {
  expect(verdict(createProject({ ...DATA, 'src/types.ts': type(from), ...files }), '--type Even a.jsonl')).toEqual(
    REFUSES_THREE,
  )
})

test('a module needed only for its types is never run', () => {
  const project = createProject({ ...DATA, 'src/types.ts': 'export type Even = number\nthrow new Error("ran")' })
  expect(verdict(project, '--type Even a.jsonl')).toEqual([0])
})

function withRule(rule: string) {
  return createProject({ ...DATA, 'b.json': '"text"', 'src/types.ts': type('./rules'), 'src/rules.ts': rule })
}

test('what a module prints stays out of the report, and its timers do not hold the command up', () => {
  const project = withRule(`
    import { writeSync } from 'node:fs'
    setInterval(() => {}, 1000)
    console.log('loaded')
    export const isEven = (n: number) => writeSync(1, 'raw') > 0 && n % 2 === 0`)
  expect(verdict(project, '--type Even a.jsonl')).toEqual(REFUSES_THREE)
  expect(validate(project, '--type Even a.jsonl').stderr).toMatch(/^loaded\nrawraw/)
})

test('a function that throws is an error at the value, and the rest is still checked', () => {
  const project = withRule(
    'export const isEven = (n: number): boolean => { if (n === 2) throw new Error("boom"); return false }',
  )
  expect(verdict(project, '--type Even a.jsonl')).toEqual([1, 'a.jsonl:1:1 run-failed', 'a.jsonl:2:1 refine'])
})

test('a module that cannot be loaded is named with the reason', () => {
  const { code, diagnostics } = report(
    withRule('import "./gone"\nexport const isEven = () => true'),
    '--type Even a.jsonl b.json',
  )
  expect([code, diagnostics]).toMatchObject([
    1,
    [{ code: 'run-failed', message: expect.stringMatching(/\.\/rules.*\.\/gone/) }],
  ])
})

test('code that ends the process is never taken for a pass', () => {
  const whileChecking = withRule('export const isEven = (): boolean => process.exit(0)')
  expect(verdict(whileChecking, '--type Even a.jsonl b.json')).toEqual([1, 'a.jsonl:1:1 run-failed', 'b.json:1:1 type'])
  const whileLoading = withRule('process.exit(0)\nexport const isEven = () => true')
  expect(verdict(whileLoading, '--type Even a.jsonl b.json')).toEqual([1, 'null:null:null run-failed'])
})
