// What the plugins ask about a path.
import path from 'node:path'

/** A path contains itself. */
export function contains(outer: string, inner: string): boolean {
  const below = path.relative(outer, inner)
  return below.split(path.sep)[0] !== '..' && !path.isAbsolute(below)
}

export function isInstalled(file: string): boolean {
  return file.split(path.sep).includes('node_modules')
}

/** Whether a run might read a file of this name. */
export function mayBeInput(file: string): boolean {
  return /\.(?:[cm]?[jt]sx?|vue|svelte|astro|json|toml)$/i.test(file)
}
