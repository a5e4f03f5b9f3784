// Runs and fetches the tools of a cross build, on Debian 12 or later for x64. What is fetched is kept under target/platforms.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { REPOSITORY } from '../../support/project.ts'

export const STORE = path.join(REPOSITORY, 'target/platforms')

export interface Options {
  cwd?: string
  env?: NodeJS.ProcessEnv
  input?: string
}

/** Gives what it prints, and throws if it fails. */
export function run([file = '', ...args]: string[], { cwd = REPOSITORY, env, input = '' }: Options = {}): string {
  const stdio = ['pipe', 'pipe', 'inherit'] satisfies ('pipe' | 'inherit')[]
  return execFileSync(file, args, { cwd, env: { ...process.env, ...env }, input, stdio, encoding: 'utf8' }).trim()
}

/** A folder in the store, which `fill` is given unless an earlier run has finished it for this version. */
export function stored(name: string, fill: (folder: string) => void, version = ''): string {
  const folder = path.join(STORE, name)
  const stamp = path.join(folder, '.complete')
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === version) return folder
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(folder, { recursive: true })
  fill(folder)
  fs.writeFileSync(stamp, version)
  return folder
}

export function installDebian(packages: string[]): void {
  const isInstalled = (name: string): boolean =>
    spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name], { encoding: 'utf8' }).stdout ===
    'installed'
  const missing = packages.filter((name) => !isInstalled(name))
  if (missing.length === 0) return
  const apt = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
  run([...apt, 'update'])
  run([...apt, 'install', '--no-install-recommends', ...missing])
}

/** Unpacks a package of another Debian release, from the mirror that this machine uses, without installing it. */
export function unpackDebian(name: string, release: string): string {
  return stored(`${name}-${release}`, (folder) => {
    const [mirror] = run(['apt-get', 'indextargets', '--format', '$(REPO_URI)', 'Label: Debian']).split('\n')
    if (!mirror) throw new Error('apt knows no mirror of Debian: run `apt-get update`')
    const state = path.join(folder, 'apt')
    fs.mkdirSync(path.join(state, 'partial'), { recursive: true })
    fs.writeFileSync(path.join(folder, 'sources.list'), `deb ${mirror} ${release} main\n`)
    const settings = [
      `Etc::SourceList=${folder}/sources.list`,
      'Etc::SourceParts=-',
      `State::Lists=${state}`,
      `Cache=${state}`,
    ]
    const apt = ['apt-get', '-qq', ...settings.flatMap((it) => ['-o', `Dir::${it}`])]
    run([...apt, 'update'])
    run([...apt, 'download', name], { cwd: folder })
    run(['dpkg', '--extract', fileIn(folder, /\.deb$/), folder])
    fs.rmSync(state, { recursive: true })
  })
}

export function fileIn(folder: string, pattern: RegExp): string {
  const name = fs.readdirSync(folder).find((it) => pattern.test(it))
  if (name === undefined) throw new Error(`${folder} has no file like ${pattern}`)
  return path.join(folder, name)
}

/** The executable in one of the packages that npm's `node` is made of. */
export function nodeFromNpm(specifier: string, executable: string): string {
  const folder = stored(specifier, (cwd) => {
    const tarball = run(['npm', 'pack', '--loglevel=error', specifier], { cwd })
    run(['tar', '-xzf', tarball, '--strip-components=2', `package/bin/${executable}`], { cwd })
    fs.rmSync(path.join(cwd, tarball))
  })
  return path.join(folder, executable)
}
