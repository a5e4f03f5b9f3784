// A git repository of this checkout, to install from.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { createProject, REPOSITORY } from '../support/index.ts'

/**
 * Has cargo take the dependencies from the checkout's quick build, and compile our own crates unoptimised. Their settings
 * differ from the checkout's, and so do the names of their files: nothing that another test is running gets replaced.
 */
function cargoConfig(): string {
  const metadata = execFileSync('cargo', ['metadata', '--no-deps', '--format-version=1'], { cwd: REPOSITORY, encoding: 'utf8' })
  const { packages, build_directory }: { packages: { name: string }[]; build_directory: string } = JSON.parse(metadata)
  const settings = '{ opt-level = 0, debug = false, strip = true, incremental = false }'
  return [
    `build.build-dir = ${JSON.stringify(build_directory)}`,
    ...packages.map(({ name }) => `profile.quick.package.${name} = ${settings}`),
  ].join('\n')
}

/** A repository of the working tree, so that uncommitted changes are tested too. */
export function snapshot(): string {
  const { root } = createProject({ '.cargo/config.toml': cargoConfig() })
  const git = (cwd: string, ...args: string[]): string => execFileSync('git', args, { cwd, encoding: 'utf8' })
  const names = git(REPOSITORY, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const name of names.filter((it) => it && fs.existsSync(path.join(REPOSITORY, it)))) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(root, name))
  }
  git(root, 'init', '--quiet')
  git(root, 'add', '--all')
  git(
    root,
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    '-c',
    'commit.gpgSign=false',
    'commit',
    '--quiet',
    '--message=Snapshot',
  )
  return root
}
