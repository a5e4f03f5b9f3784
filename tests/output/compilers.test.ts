// The guards of every type case compile under the oldest and newest compilers, with every strictness flag or none.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { type JsonOptions, Project, REPOSITORY, STRICTEST, tsconfig } from '../support/index.ts'
import { readTypeCases, requestsFor } from '../support/type-cases.ts'

const { erasableSyntaxOnly: _, ...STRICTEST_IN_5_0 } = STRICTEST
const FLAGS: Record<string, JsonOptions> = {
  'every strictness flag': { ...STRICTEST_IN_5_0, exactOptionalPropertyTypes: true, verbatimModuleSyntax: true },
  'no strictness flags': { strict: false },
}
const COMPILERS = ['typescript-5.0', 'typescript', 'typescript-7']

let project: Project

// One project with a folder for each case, so each compiler starts once per set of flags.
beforeAll(() => {
  project = new Project()
  for (const typeCase of readTypeCases()) {
    const folder = `cases/${typeCase.name.replace(/\.ts$/, '')}`
    project.write(`${folder}/bagsakan.toml`, '')
    project.write(`${folder}/tsconfig.json`, tsconfig())
    project.write(`${folder}/src/types.ts`, typeCase.source)
    project.write(`${folder}/src/requests.ts`, requestsFor(typeCase))
    project.exits(0, [], [], { cwd: folder })
  }
  project.write('cases/canary.ts', "export const canary: number = 'text'\n")
})
afterAll(() => project.dispose())

describe.each(COMPILERS)('%s', (compiler) => {
  test.each(Object.keys(FLAGS))('with %s', (flags) => {
    project.write('tsconfig.json', tsconfig(FLAGS[flags], ['cases']))
    const tsc = path.join(REPOSITORY, 'node_modules', compiler, 'bin/tsc')
    const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
      cwd: project.root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    // The cases themselves break these flags freely. The canary shows that the compiler got as far as checking types.
    expect(stdout).toMatch(/^cases\/canary\.ts\(1,14\): error/m)
    expect(stdout.match(/^\S*validators\.ts\(.*$/gm) ?? []).toEqual([])
  })
})
