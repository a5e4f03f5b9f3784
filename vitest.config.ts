import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Test files share a worker, and with it the loaded compiler and its parsed library files.
    isolate: false,
    maxWorkers: '100%',
    // Only there to end a hang: no test depends on the speed of the machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
