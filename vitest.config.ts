import { defineConfig } from 'vitest/config'

const QUICK_BUILD = `target/quick/bagsakan${process.platform === 'win32' ? '.exe' : ''}`

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // The build of `npm test`, for the shim and the Node API too, which would prefer a release build however old.
    env: { BAGSAKAN_BIN: process.env['BAGSAKAN_BIN'] || QUICK_BUILD },
    // Test files share a worker, and with it the loaded compiler and its parsed library files.
    isolate: false,
    maxWorkers: '100%',
    // Only there to end a hang: no test depends on the speed of the machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
