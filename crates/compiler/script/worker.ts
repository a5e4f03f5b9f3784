// Loads the project's compiler, and answers each request that main.ts hands on.
import { readFileSync } from 'node:fs'
import Module, { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parentPort } from 'node:worker_threads'
import { answerAll } from './answer.js'
import type { Loader } from './api.js'
import { classicLoader } from './classic-api.js'
import { nativeLoader } from './native-api.js'
import type { Reply, Request } from './protocol.js'

const FIRST_NATIVE_VERSION = 7

function send(reply: Reply): void {
  parentPort?.postMessage(JSON.stringify(reply))
}

async function loaderFor(folder: string): Promise<Loader> {
  const manifest = join(folder, 'package.json')
  const { version, exports = {} } = JSON.parse(readFileSync(manifest, 'utf8')) as {
    version: string
    exports?: Record<string, string>
  }
  if (Number.parseInt(version, 10) < FIRST_NATIVE_VERSION) {
    // As `tsc` does. Node has it from version 22.
    ;(Module as { enableCompileCache?: () => void }).enableCompileCache?.()
    return classicLoader(createRequire(manifest)(folder))
  }
  const entryOf = (name: string): string => {
    const file = exports[`./${name}`] ?? exports[`./unstable/${name}`]
    if (typeof file !== 'string') throw new Error(`its package has no \`typescript/${name}\``)
    return pathToFileURL(join(folder, file)).href
  }
  const [sync, ast, fs] = await Promise.all(['sync', 'ast', 'fs'].map((name) => import(entryOf(name))))
  return nativeLoader(sync, ast.SyntaxKind, fs.serverFS?.useOS)
}

/** bagsakan starts a process for each compiler and tsconfig. */
let loader: Promise<Loader> | undefined

parentPort?.on('message', async (line: string) => {
  try {
    const request = JSON.parse(line) as Request
    const load = await (loader ??= loaderFor(request.compiler))
    send(answerAll(load(request), request.questions, () => send('progress')))
  } catch (error) {
    send({ failed: error instanceof Error ? error.message : String(error) })
  }
})
send('ready')
