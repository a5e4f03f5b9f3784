// Finds the native executable.
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const PACKAGE_ROOT = new URL('../../', import.meta.url)

/** The path of the executable. Throws, saying how to get one, if it is not there. */
export function findBinary(): string {
  const name = process.platform === 'win32' ? 'bagsakan.exe' : 'bagsakan'
  const binary = fileURLToPath(new URL(`target/release/${name}`, PACKAGE_ROOT))
  if (existsSync(binary)) return binary
  throw new Error(
    `the bagsakan executable has not been built: ${binary} does not exist\n` +
      `  help: run \`cargo build --release\` in ${fileURLToPath(PACKAGE_ROOT)} (Rust comes from https://rustup.rs)`,
  )
}
