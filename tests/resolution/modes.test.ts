// Each resolution mode picks the declarations that the compiler picks. The compiler is asked too, in every case.
import { expect, test } from 'vitest'
import { createProject, type JsonOptions, tsconfig, typesPackage } from '../support/index.ts'

const CANDIDATES = ['legacy', 'import', 'require', 'node', 'types', 'default', 'community']
const declare = (from: string): string => `export interface Client { from: '${from}' }`

const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' }
const NODE10 = { module: 'commonjs', moduleResolution: 'node10' }
const NODE16 = { module: 'node16', moduleResolution: 'node16' }

const DUAL = { import: './import.js', require: './require.js' }
const NODE_FIRST = { node: './node.js', default: './default.js' }

interface Case {
  title: string
  options: JsonOptions
  exports: object
  /** The file that imports the package. */
  file?: string
  packageType?: 'commonjs'
  statement?: string
  expected: string
}

const CASES: Case[] = [
  { title: 'node10 ignores `exports`', options: NODE10, exports: DUAL, packageType: 'commonjs', expected: 'legacy' },
  { title: 'bundler takes `import`', options: BUNDLER, exports: DUAL, expected: 'import' },
  { title: 'bundler skips `node`', options: BUNDLER, exports: NODE_FIRST, expected: 'default' },
  { title: 'node16 takes `node`', options: NODE16, exports: NODE_FIRST, expected: 'node' },
  { title: 'node16 takes `import` in a module package', options: NODE16, exports: DUAL, expected: 'import' },
  {
    title: 'node16 takes `require` in a CommonJS package',
    options: NODE16,
    exports: DUAL,
    packageType: 'commonjs',
    expected: 'require',
  },
  {
    title: 'node16 takes `require` in a .cts file',
    options: NODE16,
    exports: DUAL,
    file: 'api.cts',
    expected: 'require',
  },
  {
    title: 'node16 takes `import` in a .mts file',
    options: NODE16,
    exports: DUAL,
    file: 'api.mts',
    packageType: 'commonjs',
    expected: 'import',
  },
  {
    title: '`resolution-mode` overrides the format of the file',
    options: NODE16,
    exports: DUAL,
    statement: "import type { Client } from 'client' with { 'resolution-mode': 'require' }",
    expected: 'require',
  },
  {
    title: 'a `types` condition placed last is reached when the JavaScript before it has no declarations',
    options: NODE16,
    exports: { import: './bare.js', default: './bare.js', types: './types.d.ts' },
    expected: 'types',
  },
  {
    title: '`exports` with only JavaScript gives way to @types',
    options: BUNDLER,
    exports: { default: './bare.js' },
    expected: 'community',
  },
  {
    title: '`resolvePackageJsonExports` can be turned off',
    options: { ...BUNDLER, resolvePackageJsonExports: false },
    exports: DUAL,
    expected: 'legacy',
  },
]

test.each(CASES)('$title', ({ options, exports, file = 'api.ts', packageType, statement, expected }) => {
  const project = createProject({
    'package.json': JSON.stringify({ name: 'app', type: packageType ?? 'module' }),
    'tsconfig.json': tsconfig(options),
    'node_modules/client/package.json': JSON.stringify({ name: 'client', types: './legacy.d.ts', exports }),
    'node_modules/client/bare.js': 'module.exports = {}',
    ...Object.fromEntries(CANDIDATES.map((from) => [`node_modules/client/${from}.d.ts`, declare(from)])),
    ...typesPackage('@types/client', declare('community')),
    [`src/${file}`]: `
      ${statement ?? "import type { Client } from 'client'"}
      export const client: Client = { from: '${expected}' }
      // @ts-ignore
      export const ok = validateClient(client)`,
  })
  expect(project.typeErrors(`src/${file}`), 'the compiler agrees').toEqual([])
  const { validateClient } = project.generate()
  expect(CANDIDATES.filter((from) => validateClient({ from }))).toEqual([expected])
})
