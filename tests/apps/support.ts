// Projects in which the packages of this folder are installed, with this checkout as `bagsakan`.
import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { type Command, filesOfPage, succeed, userEnvironment } from '../npm/support.ts'
import { createProject, type Files, type Project, REPOSITORY } from '../support/index.ts'

export const PACKAGES = path.join(REPOSITORY, 'tests/apps/node_modules')

/** The tools run on the Node of this folder, which is new enough for all of them, and none reports home. */
export function appEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  return userEnvironment({
    PATH: [path.join(PACKAGES, '.bin'), process.env['PATH']].join(path.delimiter),
    NEXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    ...extra,
  })
}

export function createApp(files: Files): Project {
  const links = fs.readdirSync(PACKAGES).filter((name) => !name.startsWith('.'))
  const installed = links.map((name) => [`node_modules/${name}`, { linkTo: path.join(PACKAGES, name) }])
  return createProject({ ...Object.fromEntries(installed), 'node_modules/bagsakan': { linkTo: REPOSITORY }, ...files })
}

/** Turbopack follows no link out of a project, so these packages are hard links, which cost no space. */
export function linkInto(project: Project, name: string): void {
  const link = (from: string, to: string): void => {
    fs.mkdirSync(to, { recursive: true })
    for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
      const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)]
      if (entry.isDirectory()) link(source, target)
      else if (entry.isFile()) linkOrCopy(source, target)
    }
  }
  project.remove(`node_modules/${name}`)
  link(path.join(PACKAGES, name), project.path(`node_modules/${name}`))
}

function linkOrCopy(source: string, target: string): void {
  try {
    fs.linkSync(source, target)
  } catch {
    // The temporary folder is on another disk.
    fs.copyFileSync(source, target)
  }
}

/** A configuration as the manual gives it. */
export function fromManual(name: string): Files {
  const text = filesOfPage('docs/frameworks.md')[name]
  if (text === undefined) throw new Error(`docs/frameworks.md has no ${name}`)
  return { [path.basename(name)]: text }
}

export function run(project: Project, ...command: Command): Promise<string> {
  return succeed(project.root, command, appEnvironment())
}

export async function freePort(): Promise<number> {
  const server = net.createServer()
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address() as net.AddressInfo
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** The body of a page on a dev server of this machine, or the reason why there is none yet. */
export function pageAt(port: number, route = '/'): Promise<string> {
  return fetch(`http://127.0.0.1:${port}${route}`).then((it) => it.text(), String)
}
