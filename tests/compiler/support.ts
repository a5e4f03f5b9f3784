// Projects with a real TypeScript installed.
import path from 'node:path'
import { createProject, type Files, type Project, REPOSITORY, tsconfig } from '../support/index.ts'

/** The folder of each version in this repository's node_modules. */
export const COMPILERS = {
  '5.0': 'typescript-5.0',
  '5.9': 'typescript',
  '6.0': 'typescript-6',
  '7.0': 'typescript-7.0',
  '7.1': 'typescript-7',
}
export type Version = keyof typeof COMPILERS
export const VERSIONS = Object.keys(COMPILERS) as Version[]

/** Starts soonest, so it serves where the version does not matter. */
export const QUICKEST: Version = '7.1'

/** With this, a run that starts the compiler fails. */
export const WITHOUT_NODE = { env: { PATH: '', NODE: '', BAGSAKAN_NODE: '' } }

/** Without the DOM, whose parsing is most of what a small program costs. */
export function smallTsconfig(options = {}, include?: string[]): string {
  return tsconfig({ lib: ['es2022'], ...options }, include)
}

export function compilerLink(version: Version): Files {
  return { 'node_modules/typescript': { linkTo: path.join(REPOSITORY, 'node_modules', COMPILERS[version]) } }
}

export function projectOn(version: Version, files: Files, packages: string[] = []): Project {
  return createProject({ 'tsconfig.json': smallTsconfig(), ...compilerLink(version), ...files }, { packages })
}

/** A module whose type `Made` only the compiler can work out, and which asks for its guard. */
export function made(value: string, before = ''): string {
  return `${before}
const make = () => (${value})
export type Made = ReturnType<typeof make>
export { validateMade } from './validators'
`
}
