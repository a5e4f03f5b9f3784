// Formats and rules are pasted side by side into the user's file, so they keep to a narrow form.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { FORMAT_SAMPLES } from './format-samples.ts'
import { createProject, REPOSITORY, STRICTEST, tsconfig } from '../support/index.ts'

const RUNTIME = path.join(REPOSITORY, 'crates/emit/runtime')
const filesIn = (folder: string): string[] =>
  fs.readdirSync(path.join(RUNTIME, folder)).map((name) => `${folder}/${name}`)
const read = (file: string): string => fs.readFileSync(path.join(RUNTIME, file), 'utf8')
const HELPERS = [...filesIn('formats'), ...filesIn('rules')]

test('every format has samples', () => {
  expect(filesIn('formats').toSorted()).toEqual(
    Object.keys(FORMAT_SAMPLES)
      .map((name) => `formats/${name}.ts`)
      .toSorted(),
  )
})

test.each(HELPERS)('%s exports its first declaration alone, and takes no name that a request could', (file) => {
  const declarations = [...read(file).matchAll(/^(export )?(?:function|const|let|interface|type) (\w+)/gm)]
  expect(declarations.map(([, exported]) => exported !== undefined)).toEqual(declarations.map((_, at) => at === 0))
  for (const [, , name] of declarations) expect(name).not.toMatch(/^(is|validate|assert|check|parse|explain)/)
  expect(read(file)).not.toMatch(/^.{101}|\(\?<[=!]/m)
})

test.each(['typescript-5.0', 'typescript-7'])(
  'all of them compile as one file under %s, with lib es2020 alone',
  (compiler) => {
    const { erasableSyntaxOnly: _, ...flags } = STRICTEST
    const project = createProject({
      'tsconfig.json': tsconfig({ ...flags, exactOptionalPropertyTypes: true, target: 'es2020', lib: ['es2020'] }),
      'src/pasted.ts': HELPERS.map(read)
        .join('\n')
        .replaceAll(/^import .*$/gm, ''),
    })
    const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
    const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd: project.root, encoding: 'utf8' })
    expect([stdout, status]).toEqual(['', 0])
  },
)
