// Makes a folder that tests a platform: install the packages in it, and run `node suite.cjs`.
//
//   tsx tests/platforms/kit.ts FOLDER     BAGSAKAN_BIN writes the files that the platform must match
import fs from 'node:fs'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { Project, REPOSITORY } from '../support/project.ts'
import { SAMPLES } from './samples.ts'
import type { Sample } from './suite/bytes.ts'

const GENERATED = /(^|\/)(validators|guards)\.[\w.]+$/

function withOutput(files: Sample['files']): Sample {
  const project = new Project(files, { packages: ['typescript'] })
  try {
    project.exits(0, ['--deny-warnings'])
    project.remove('node_modules')
    const names = fs.readdirSync(project.root, { recursive: true, encoding: 'utf8' }).filter((it) => GENERATED.test(it))
    if (names.length === 0) throw new Error('a sample has no output')
    return { files, generated: Object.fromEntries(names.map((name) => [name, project.read(name)])) }
  } finally {
    project.dispose()
  }
}

export function makeKit(folder: string): void {
  const write = (name: string, value: object): void => fs.writeFileSync(path.join(folder, name), JSON.stringify(value))
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'package.json'), 'utf8'))
  fs.mkdirSync(folder, { recursive: true })
  write('package.json', { private: true, dependencies: { ...dependencies, typescript: devDependencies.typescript } })
  write('samples.json', Object.fromEntries(Object.entries(SAMPLES).map(([name, files]) => [name, withOutput(files)])))
  const entryPoints = [path.join(import.meta.dirname, 'suite/index.ts')]
  buildSync({ entryPoints, outfile: path.join(folder, 'suite.cjs'), bundle: true, platform: 'node' })
}

const [, script, folder] = process.argv
if (script === import.meta.filename && folder !== undefined) makeKit(path.resolve(folder))
