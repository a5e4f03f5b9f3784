// The generators that are compared against, each set up in a temporary project.
import fs from 'node:fs'
import path from 'node:path'
import type { Generator } from './generator.ts'
import { COMPILER_OPTIONS, createProject, type Files, REPOSITORY } from './workspace.ts'

export const PACKAGES = path.join(REPOSITORY, 'bench/node_modules')
const TYPIA_14_PACKAGES = path.join(REPOSITORY, 'bench/typia-14/node_modules')

/** The name that the tables give an installed package. */
export function labelOf(title: string, name: string, packages = PACKAGES): string {
  const manifest = fs.readFileSync(path.join(packages, name, 'package.json'), 'utf8')
  return `${title} ${(JSON.parse(manifest) as { version: string }).version}`
}

function link(root: string, packages: string, names: string[]): void {
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true })
  for (const name of names) fs.symlinkSync(path.join(packages, name), path.join(root, 'node_modules', name), 'junction')
}

/** Both versions of typia read only this file and what it imports, which spares them the rest of a project. */
export const TYPIA_CALLS = 'calls/guards.ts'

export const typia12Label = (): string => labelOf('typia', 'typia')
export const typia14Label = (): string => labelOf('typia', 'typia', TYPIA_14_PACKAGES)

export function typia12(files: Files): Generator {
  const root = createProject(files)
  link(root, PACKAGES, ['typia'])
  const cli = path.join(PACKAGES, 'typia/lib/executable/typia.js')
  const args = ['generate', '--input', 'calls', '--output', 'generated', '--project', 'tsconfig.json']
  return { name: typia12Label(), root, command: [process.execPath, cli, ...args], output: 'generated/guards.ts' }
}

/** It is a plugin of a compiler in Go. The first use builds the two together, which takes minutes, and keeps the build. */
export function typia14(files: Files): Generator {
  const compilerOptions = { ...COMPILER_OPTIONS, rootDir: '.', outDir: 'generated', noCheck: true }
  const root = createProject({
    ...files,
    'package.json': JSON.stringify({ name: 'bench', type: 'module', dependencies: { typia: '*' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: [TYPIA_CALLS] }),
  })
  link(root, TYPIA_14_PACKAGES, ['typia', 'ttsc', 'typescript'])
  const inPackages = (file: string): string => path.join(TYPIA_14_PACKAGES, file)
  return {
    name: typia14Label(),
    root,
    command: [inPackages('node/bin/node'), inPackages('ttsc/lib/launcher/ttsc.js')],
    environment: { TTSC_CACHE_DIR: inPackages('.cache/ttsc') },
    output: 'generated/calls/guards.js',
  }
}

/** Guards every type that `sources` export, as a guard calls those of its parts. It writes a file beside each, such as `output`. */
export function tsAutoGuard(files: Files, sources: string, output: string): Generator {
  const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: [sources] })
  const root = createProject({ ...files, 'tsconfig.json': tsconfig })
  const cli = path.join(PACKAGES, 'ts-auto-guard/lib/cli.js')
  const name = labelOf('ts-auto-guard', 'ts-auto-guard')
  return { name, root, command: [process.execPath, cli, '--export-all'], output, otherOutputs: /\.guard\.ts$/ }
}

/** Writes one JSON Schema, for the type of that name or, given `*`, for all that `sources` export. */
export function schemaGenerator(files: Files, sources: string, type: string): Generator {
  const cli = path.join(PACKAGES, 'ts-json-schema-generator/bin/ts-json-schema-generator.js')
  const what = ['--path', sources, '--type', type, '--tsconfig', 'tsconfig.json', '--out', 'schema.json']
  const how = ['--no-type-check', '--unstable', '--minify']
  return {
    name: labelOf('ts-json-schema-generator', 'ts-json-schema-generator'),
    root: createProject(files),
    command: [process.execPath, cli, ...what, ...how],
    output: 'schema.json',
  }
}
