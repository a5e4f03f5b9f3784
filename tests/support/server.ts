// Servers that a test starts on the loopback address.
import { once } from 'node:events'
import type { AddressInfo, Server } from 'node:net'
import { onTestFinished } from 'vitest'

/** The address of a server that has been told to listen. It is closed when the test ends. */
export async function addressOf(server: Server): Promise<string> {
  onTestFinished(() => void server.close())
  if (!server.listening) await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}
