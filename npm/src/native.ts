// Finds the executable and the addon: in a checkout, in an install from git, or in this platform's package.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { packageName, thisPlatform } from './platforms.ts'

export interface NativeFiles {
  executable: string
  addon: string
}

export const PACKAGE_ROOT = join(__dirname, '..', '..')
/** Where a build from source leaves its files, for npm to pack. */
export const SOURCE_BUILD = join(PACKAGE_ROOT, 'npm', 'native')

const BUILD_HELP = `run \`npm run build\` in ${PACKAGE_ROOT} (Rust comes from https://rustup.rs)`

/** The files as a package has them. */
export function packagedFiles(folder: string, os: string = process.platform): NativeFiles {
  return {
    executable: join(folder, os === 'win32' ? 'bagsakan.exe' : 'bagsakan'),
    addon: join(folder, 'bagsakan.node'),
  }
}

/** The files as cargo names them. */
export function cargoFiles(folder: string, os: string = process.platform): NativeFiles {
  const library = os === 'win32' ? 'bagsakan_napi.dll' : `libbagsakan_napi.${os === 'darwin' ? 'dylib' : 'so'}`
  return { ...packagedFiles(folder, os), addon: join(folder, library) }
}

/** Throws, saying how to get it, if the file is not there. */
export function findNative(file: keyof NativeFiles): string {
  const chosen = process.env['BAGSAKAN_BIN']
  if (chosen) {
    const executable = resolve(PACKAGE_ROOT, chosen)
    const found = { ...cargoFiles(dirname(executable)), executable }[file]
    if (existsSync(found)) return found
    throw problem(`${found} does not exist`, `build the ${file} there, or unset BAGSAKAN_BIN`)
  }
  const inTarget = (profile: string): string => cargoFiles(join(PACKAGE_ROOT, 'target', profile))[file]
  // The last is all that `npm test` builds.
  const built = [inTarget('release'), packagedFiles(SOURCE_BUILD)[file], inTarget('quick')]
  return built.find((it) => existsSync(it)) ?? packagedFiles(platformPackage(file))[file]
}

function platformPackage(file: keyof NativeFiles): string {
  const { name: main, version, optionalDependencies } = readManifest(join(PACKAGE_ROOT, 'package.json'))
  // Only the packed manifest lists the platforms.
  if (!optionalDependencies) throw problem(`the bagsakan ${file} has not been built`, BUILD_HELP)
  const platform = thisPlatform()
  if (!platform) {
    const help = 'install it from its git repository, which builds it with Rust'
    throw problem(`bagsakan has no package for ${process.platform} on ${process.arch}`, help)
  }
  const name = packageName(platform, main)
  const manifest = resolveManifest(name)
  if (manifest === undefined) {
    throw problem(
      `${name}, which holds the bagsakan ${file} for this machine, is not installed`,
      `it is an optional dependency: install again without --omit=optional or --no-optional`,
      `if node_modules or the lock file was made on another platform, delete it and install again`,
      `if bagsakan came from a tarball, install bagsakan-${platform.name}-${version}.tgz with it`,
    )
  }
  const installed = readManifest(manifest).version
  if (installed === version) return dirname(manifest)
  throw problem(`bagsakan is at ${version}, but ${name} is at ${installed}`, 'install the same version of both')
}

function resolveManifest(name: string): string | undefined {
  try {
    return require.resolve(`${name}/package.json`)
  } catch {
    return undefined
  }
}

function readManifest(file: string): { name: string; version: string; optionalDependencies?: object } {
  return JSON.parse(readFileSync(file, 'utf8'))
}

function problem(message: string, ...help: string[]): Error {
  return new Error([message, ...help].join('\n  help: '))
}
