// Builds the executable and the addon, and copies them to where a package has them.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { cargoFiles, type NativeFiles, PACKAGE_ROOT } from '../src/native.ts'

function cargo(args: string[], stdout: 'pipe' | 'inherit'): string {
  try {
    return execFileSync('cargo', args, { cwd: PACKAGE_ROOT, encoding: 'utf8', stdio: ['ignore', stdout, 'inherit'] })
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    console.error(
      `error: ${isMissing ? 'building bagsakan needs Rust, from https://rustup.rs' : `cargo ${args[0]} failed`}`,
    )
    return process.exit(1)
  }
}

export function buildNatives(profile: string): NativeFiles {
  cargo(['build', '--workspace', '--locked', '--profile', profile], 'inherit')
  const metadata: { target_directory: string } = JSON.parse(
    cargo(['metadata', '--no-deps', '--format-version=1'], 'pipe'),
  )
  return cargoFiles(path.join(metadata.target_directory, profile === 'dev' ? 'debug' : profile))
}

export function copyNatives(from: NativeFiles, to: NativeFiles): void {
  for (const file of ['executable', 'addon'] as const) {
    fs.mkdirSync(path.dirname(to[file]), { recursive: true })
    // A process may be running the old file, which must not change under it.
    fs.rmSync(to[file], { force: true })
    fs.copyFileSync(from[file], to[file])
    // Files that have been through a workflow's artifacts have lost their mode.
    fs.chmodSync(to[file], 0o755)
  }
}
