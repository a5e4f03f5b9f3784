// The platforms that have a package. The manifests, the shim and the release workflow all read this table.
import { closeSync, openSync, readSync } from 'node:fs'

export interface Platform {
  /** Its package is `@bagsakan/NAME`. */
  name: string
  os: 'linux' | 'darwin' | 'win32'
  cpu: 'x64' | 'arm64'
  libc?: 'glibc' | 'musl'
  /** The GitHub runner that builds and tries it. */
  runner: string
  /** The flavour of the `rust` and `node` images in which the runner does so. An old glibc suits more users. */
  image?: string
}

export const PLATFORMS: readonly Platform[] = [
  { name: 'linux-x64-gnu', os: 'linux', cpu: 'x64', libc: 'glibc', runner: 'ubuntu-24.04', image: 'bullseye' },
  { name: 'linux-arm64-gnu', os: 'linux', cpu: 'arm64', libc: 'glibc', runner: 'ubuntu-24.04-arm', image: 'bullseye' },
  { name: 'linux-x64-musl', os: 'linux', cpu: 'x64', libc: 'musl', runner: 'ubuntu-24.04', image: 'alpine' },
  { name: 'linux-arm64-musl', os: 'linux', cpu: 'arm64', libc: 'musl', runner: 'ubuntu-24.04-arm', image: 'alpine' },
  { name: 'darwin-x64', os: 'darwin', cpu: 'x64', runner: 'macos-15-intel' },
  { name: 'darwin-arm64', os: 'darwin', cpu: 'arm64', runner: 'macos-15' },
  { name: 'win32-x64', os: 'win32', cpu: 'x64', runner: 'windows-2025' },
  { name: 'win32-arm64', os: 'win32', cpu: 'arm64', runner: 'windows-11-arm' },
]

export function packageName({ name }: Platform): string {
  return `@bagsakan/${name}`
}

/** Undefined on a platform that has no package. */
export function thisPlatform(): Platform | undefined {
  const libc = process.platform === 'linux' ? thisLibc() : undefined
  return PLATFORMS.find((it) => it.os === process.platform && it.cpu === process.arch && it.libc === libc)
}

/** The C library of this process, which the addon has to share. An executable names its loader in its first page. */
function thisLibc(): 'glibc' | 'musl' {
  const page = Buffer.alloc(4096)
  const file = openSync(process.execPath, 'r')
  readSync(file, page)
  closeSync(file)
  return page.includes('/ld-musl-') ? 'musl' : 'glibc'
}
