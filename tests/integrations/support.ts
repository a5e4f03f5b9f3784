// Projects that use the real frameworks and SDKs, and servers for them on the loopback address.
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { json } from 'node:stream/consumers'
import { expect } from 'vitest'
import { describeDiagnostic, diagnose } from '../support/compiler.ts'
import { readExamples } from '../support/doc-examples.ts'
import { createProject, type Files, type Project, REPOSITORY, STRICTEST, tsconfig } from '../support/index.ts'
import { addressOf } from '../support/server.ts'

const RECIPES = readExamples(fs.readFileSync(path.join(REPOSITORY, 'docs/recipes.md'), 'utf8'))

/** Files as docs/recipes.md gives them. */
export function recipes(...names: string[]): Files {
  const textOf = (name: string): string => RECIPES.find((it) => it.path === name)?.text ?? expect.fail(`no recipe has ${name}`)
  return Object.fromEntries(names.map((name) => [name, textOf(name)]))
}

/** A package of this folder, or else of the repository. */
function linkTo(name: string): { linkTo: string } {
  const folders = [import.meta.dirname, REPOSITORY].map((it) => path.join(it, 'node_modules', name))
  return { linkTo: folders.find(fs.existsSync) ?? expect.fail(`${name} is missing: run \`npm run --prefix tests/integrations deps\``) }
}

/** Generates without a warning, and demands that every source compiles under the strictest flags. */
export function application(files: Files, packages: string[]): Project {
  const links = ['@types/node', ...packages].map((name) => [`node_modules/${name}`, linkTo(name)])
  const same = 'export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false'
  const settings = tsconfig({ types: ['node'], jsx: 'react-jsx', lib: ['es2023', 'dom', 'dom.iterable'] })
  const project = createProject({ 'tsconfig.json': settings, 'src/same.ts': same, ...Object.fromEntries(links), ...files })
  project.exits(0, ['--deny-warnings'])
  const program = project.program({ flags: STRICTEST })
  expect(program.getRootFileNames().flatMap((name) => diagnose(program, name).map(describeDiagnostic))).toEqual([])
  return project
}

/** Stands in for a vendor's API: gives these answers in turn, and keeps what it was sent. */
export async function mockApi(...answers: object[]): Promise<{ url: string; requests: unknown[] }> {
  const requests: unknown[] = []
  const server = http.createServer(async (request, response) => {
    const answer = answers[requests.push(await json(request)) - 1]
    response.writeHead(answer === undefined ? 400 : 200, { 'content-type': 'application/json', connection: 'close' })
    response.end(JSON.stringify(answer ?? { error: { message: 'one request too many' } }))
  })
  return { url: await addressOf(server.listen(0, '127.0.0.1')), requests }
}
