// `npm run test:apps`. These tests need a large install and minutes, so `npm test` leaves them out.
import { defineConfig } from 'vitest/config'
import usual from '../../vitest.config.ts'

export default defineConfig({ test: { ...usual.test, include: ['tests/apps/*.app.ts'] } })
