// The package.json of each packed package, derived from the repository's and the table of platforms.
import fs from 'node:fs'
import path from 'node:path'
import { PACKAGE_ROOT } from '../src/native.ts'
import { packageName, type Platform, PLATFORMS } from '../src/platforms.ts'

interface Manifest {
  name: string
  version: string
  [field: string]: unknown
}

export const repository: Manifest = JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8'))

/** Without `scripts`, so that nothing runs on install. */
export function mainManifest(name: string): Manifest {
  const { private: _private, scripts: _scripts, devDependencies: _devDependencies, files: _files, ...kept } = repository
  const optionalDependencies = Object.fromEntries(PLATFORMS.map((it) => [packageName(it, name), kept.version]))
  return { ...kept, name, optionalDependencies }
}

export function platformManifest(platform: Platform, main: string): Manifest {
  return {
    name: packageName(platform, main),
    version: repository.version,
    description: `The executable and the Node addon of bagsakan for ${platform.name}`,
    license: repository['license'],
    os: [platform.os],
    cpu: [platform.cpu],
    libc: platform.libc && [platform.libc],
    // Yarn's Plug'n'Play keeps packages zipped, where an executable cannot run.
    preferUnplugged: true,
  }
}

/** What the `bagsakan` package holds besides its manifest, as paths from the repository's root. */
export function mainFiles(): string[] {
  return ['README.md', 'LICENSE', ...(repository['files'] as string[]).filter((it) => it !== 'npm/native')]
}
