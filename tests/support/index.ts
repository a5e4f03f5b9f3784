// What a test needs to set up a project.
import { onTestFinished } from 'vitest'
import { type Files, type Guards, Project, type ProjectOptions } from './project.ts'

export { type JsonOptions, STRICTEST, tsconfig } from './compiler.ts'
export type { Diagnostic, Files, GenerateOptions, Guard, Guards } from './project.ts'
export { Project, REPOSITORY, VALIDATORS } from './project.ts'

/** A project that is deleted when the current test ends. Text loses the indentation it has in the test. */
export function createProject(files: Files = {}, options: ProjectOptions = {}): Project {
  const entries = Object.entries(files).map(([name, text]) => [name, typeof text === 'string' ? dedent(text) : text])
  const project = new Project(Object.fromEntries(entries), options)
  onTestFinished(() => project.dispose())
  return project
}

/** The files of an installed package whose types are one index.d.ts. */
export function typesPackage(name: string, declarations: string): Files {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', types: 'index.d.ts' }),
    [`node_modules/${name}/index.d.ts`]: declarations,
  }
}

/** The sorted names that a validator file exports. */
export function names(guards: Guards): string[] {
  return Object.keys(guards).toSorted()
}

/** Text that opens with a line break starts at its second line, so line numbers count from there. */
function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1]
  const body = indent === undefined ? text : text.slice(1).replaceAll(new RegExp(`^${indent}`, 'gm'), '')
  return body && `${body.trimEnd()}\n`
}
