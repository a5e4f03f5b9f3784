// A registry on the loopback address for the scope @bagsakan, so that no test asks a real one for these names.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'

export interface Manifest {
  name: string
  version: string
  [field: string]: unknown
}

export function manifestOf(tarball: string): Manifest {
  return JSON.parse(execFileSync('tar', ['-xzOf', tarball, 'package/package.json'], { encoding: 'utf8' }))
}

/** Serves these tarballs until the test ends, and gives the line for an .npmrc. */
export async function serveScope(tarballs: string[]): Promise<string> {
  const routes = new Map<string, string | Buffer>()
  const server = createServer((request, response) => {
    const body = routes.get(decodeURIComponent(request.url ?? ''))
    response.writeHead(body === undefined ? 404 : 200, { 'cache-control': 'no-store' }).end(body ?? '{}')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

  for (const tarball of tarballs) {
    const [manifest, bytes] = [manifestOf(tarball), fs.readFileSync(tarball)]
    const { name, version } = manifest
    const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`
    const versions = { [version]: { ...manifest, dist: { tarball: `${address}/${name}.tgz`, integrity } } }
    routes.set(`/${name}`, JSON.stringify({ name, 'dist-tags': { latest: version }, versions }))
    routes.set(`/${name}.tgz`, bytes)
  }
  return `@bagsakan:registry=${address}/\n`
}
