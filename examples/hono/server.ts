// Serves the app on this machine alone: `npx tsx examples/hono/server.ts`.
import { serve } from '@hono/node-server'
import { app } from './app.ts'

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 3000 }, ({ address, port }) => {
  const booking = JSON.stringify({ mail: 'ana@example.com', starts_at: '2031-05-01T19:30:00+08:00' })
  console.log(`Try: curl http://${address}:${port}/bookings --json '${booking}'`)
})
