// Node's own type stripping and Deno run the validator file as it is.
import path from 'node:path'
import { expect, test } from 'vitest'
import { type Files, REPOSITORY, tsconfig } from '../support/index.ts'
import { createApp, run } from './support.ts'

const SOURCES: Files = {
  'src/rules.ts': `
    export const isEven = (n: number): boolean => n % 2 === 0
    export class Token { #secret = 1; read(): number { return this.#secret } }`,
  'src/types.ts': `
    import { isEven, type Token } from './rules.ts'
    export interface Pair { /** @refine isEven */ size: number; at: Date; token?: Token; next?: Pair }
    const make = () => ({ id: 1 })
    export type Made = ReturnType<typeof make>
    export const rules = [isEven]`,
  'src/main.ts': `
    import { checkPair, coercePair, PairSchema, parsePair, serializePair, validateMade, validatePair } from './validators.ts'
    const pair = parsePair({ size: 2, at: '2024-02-29' })
    const read = PairSchema['~standard'].validate(serializePair(coercePair({ size: '4', at: '2024-02-29' })))
    console.log(validatePair(pair), checkPair({ ...pair, size: 3 }).success, 'value' in read, validateMade({}))`,
}
const PRINTED = 'true false true false\n'
const SHIM = ['deno', 'run', '--allow-all', path.join(REPOSITORY, 'npm/dist/bin.js')] as const

test.each([
  ['bundler', { module: 'preserve', allowImportingTsExtensions: true }],
  ['nodenext', { module: 'nodenext', moduleResolution: 'nodenext', rewriteRelativeImportExtensions: true }],
])('Node and Deno run the output under %s resolution', async (_, options) => {
  const project = createApp({ ...SOURCES, 'tsconfig.json': tsconfig(options) })
  project.generate()
  expect(await run(project, 'node', 'src/main.ts')).toBe(PRINTED)
  expect(await run(project, 'deno', 'run', '--quiet', 'src/main.ts')).toBe(PRINTED)
})

test('with Deno alone, the command generates, asks the compiler and validates data', async () => {
  const project = createApp({ ...SOURCES, 'deno.json': '{}', 'good.yaml': 'size: 2\nat: 2024-02-29', 'bad.json': '{ "size": 3, "at": "2024-02-29" }' })
  project.remove('tsconfig.json')
  expect(await run(project, ...SHIM)).toContain('1 type from the compiler')
  expect(await run(project, 'deno', 'run', '--quiet', '--check', 'src/main.ts')).toBe(PRINTED)
  await run(project, ...SHIM, 'validate', '--type', 'Pair', 'good.yaml')
  await expect(run(project, ...SHIM, 'validate', '--type', 'Pair', 'bad.json')).rejects.toThrow('bad.json:1:11')
})
