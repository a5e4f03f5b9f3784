import type { Toolchain } from './cross-build.ts'

/** A platform that can be built for and run on x64 Linux. */
export interface Emulator {
  /** As in npm/src/platforms.ts. */
  name: string
  debianPackages: string[]
  toolchain(): Toolchain
  /** Runs `suite.cjs` in a kit, whose packages are installed, and tells whether it passed. */
  test(kit: string, args: string[]): boolean
}
