// The platforms that have a package. The manifests, the shim and the release workflow all read this table.
import { closeSync, openSync, readSync } from 'node:fs'

export interface Platform {
  /** The end of its package's name. */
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

/** `main` is the name of the package that depends on it: `bagsakan`, unless a release was given another. */
export function packageName({ name }: Platform, main = 'bagsakan'): string {
  return main.startsWith('@') ? `${main}-${name}` : `@${main}/${name}`
}

/** Undefined on a platform that has no package. */
export function thisPlatform(): Platform | undefined {
  const libc = process.platform === 'linux' ? thisLibc() : undefined
  return PLATFORMS.find((it) => it.os === process.platform && it.cpu === process.arch && it.libc === libc)
}

/** The C library of this process, which the addon has to share. Its executable names the library's loader. */
function thisLibc(): 'glibc' | 'musl' {
  const file = openSync(process.execPath, 'r')
  try {
    return loaderOf(file).includes('/ld-musl-') ? 'musl' : 'glibc'
  } finally {
    closeSync(file)
  }
}

/** Reads the program headers of a 64-bit ELF file. The name is mostly right after them, but `patchelf` moves it. */
function loaderOf(file: number): string {
  const [INTERPRETER, HEADER_SIZE, MAX_PATH] = [3, 56, 4096]
  const read = (position: bigint, length: number): Buffer => {
    const bytes = Buffer.alloc(length)
    readSync(file, bytes, 0, length, Number(position))
    return bytes
  }
  const start = read(0n, 64)
  if (start.toString('latin1', 0, 6) !== '\x7fELF\x02\x01') return ''
  const headers = read(start.readBigUInt64LE(32), HEADER_SIZE * start.readUInt16LE(56))
  for (let at = 0; at < headers.length; at += HEADER_SIZE) {
    if (headers.readUInt32LE(at) !== INTERPRETER) continue
    return read(headers.readBigUInt64LE(at + 8), Math.min(headers.readUInt32LE(at + 32), MAX_PATH)).toString()
  }
  return ''
}
