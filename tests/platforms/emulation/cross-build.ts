// Builds the executable and the addon for another platform.
import fs from 'node:fs'
import path from 'node:path'
import { run, STORE, stored } from './tools.ts'

const PROFILE = 'cross'

export interface Toolchain {
  /** Rust's name for the platform. */
  target: string
  linker: string
  flags?: string[]
  env?: NodeJS.ProcessEnv
}

/** What `rustup target add` installs. Without it, the standard library is built from its sources. */
export function hasStandardLibrary(target: string): boolean {
  return fs.existsSync(run(['rustc', '--print', 'target-libdir', '--target', target]))
}

/** Those of `rustup component add rust-src`, or else conda-forge's. */
export function librarySources(): string {
  const inside = 'lib/rustlib/src/rust/library'
  const own = path.join(run(['rustc', '--print', 'sysroot']), inside)
  if (fs.existsSync(own)) return own
  const version = run(['rustc', '--version']).split(' ')[1]
  const fetch = (prefix: string): void => {
    const options = ['--yes', '--quiet', '--no-deps', '--prefix', prefix, '--channel', 'conda-forge']
    try {
      run(['micromamba', 'create', ...options, `rust-src=${version}`])
    } catch (cause) {
      throw new Error("Rust's standard library is missing: run `rustup component add rust-src`", { cause })
    }
  }
  return path.join(stored('rust-src', fetch, version), inside)
}

/** Gives the folder that cargo leaves the files in. */
export function crossBuild({ target, linker, flags = [], env }: Toolchain): string {
  const prefix = `CARGO_TARGET_${target.toUpperCase().replaceAll('-', '_')}`
  const folder = path.join(STORE, 'cargo')
  const command = ['cargo', 'build', '--workspace', '--locked', '--profile', PROFILE, '--target', target]
  const variables = {
    ...env,
    CARGO_TARGET_DIR: folder,
    [`${prefix}_LINKER`]: linker,
    [`${prefix}_RUSTFLAGS`]: flags.join(' '),
  }
  if (hasStandardLibrary(target)) {
    run(command, { env: variables })
  } else {
    // The second variable is cargo's only way to take the sources from outside the toolchain.
    const unstable = { RUSTC_BOOTSTRAP: '1', __CARGO_TESTS_ONLY_SRC_ROOT: librarySources() }
    run([...command, '-Zbuild-std'], { env: { ...variables, ...unstable } })
  }
  return path.join(folder, target, PROFILE)
}
