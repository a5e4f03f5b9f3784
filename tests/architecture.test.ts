// What ARCHITECTURE.md says of the crates' imports.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/index.ts'

const CRATES = path.join(REPOSITORY, 'crates')

/** `a::{b, c::{d}}` as `a::b` and `a::c::d`. */
function pathsIn(tree: string): string[] {
  const inner = /([\w:]*)\{([^{}]*)\}/.exec(tree)
  if (!inner) return tree.split(',').map((it) => it.replace(/\sas\s.*/s, '').trim()).filter(Boolean)
  return pathsIn(tree.replace(inner[0], inner[2].split(',').filter((it) => it.trim()).map((it) => inner[1] + it.trim()).join(',')))
}

/** For each module of a crate, the modules that define what it imports. A re-export is no import. */
function importsOf(crate: string): Map<string, string[]> {
  const folder = path.join(CRATES, crate, 'src')
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((it) => it.endsWith('.rs'))
  const moduleOf = (file: string): string => ['crate', ...file.replace(/(\W?(mod|^lib))?\.rs$/, '').split(path.sep).filter(Boolean)].join('::')
  const sources = new Map(files.map((it) => [moduleOf(it), fs.readFileSync(path.join(folder, it), 'utf8').split('#[cfg(test)]')[0]]))
  const parentOf = (name: string): string => name.replace(/::[^:]*$/, '')
  const absolute = (module: string, used: string): string =>
    used.startsWith('super::') ? absolute(parentOf(module), used.slice('super::'.length))
      : used.startsWith('crate::') ? used : `${module}::${used.replace(/^self::/, '')}`
  const usesOf = (module: string, visibility: string): string[] =>
    [...(sources.get(module) ?? '').matchAll(new RegExp(`^${visibility}use ([^;]+);`, 'gm'))]
      .flatMap(([, tree]) => pathsIn(tree))
      .filter((it) => /^(crate|super|self)::/.test(it) || sources.has(`${module}::${it.split('::')[0]}`))
      .map((it) => absolute(module, it))

  function homeOf(item: string): string {
    if (sources.has(item)) return item
    const [module, name] = [parentOf(item), item.replace(/.*::/, '')]
    if (!sources.has(module)) return homeOf(module)
    const defines = (it: string): boolean => new RegExp(`(struct|enum|fn|const|type|trait) ${name}\\b`).test(sources.get(it) ?? '')
    const isSource = (it: string): boolean => it.endsWith(`::${name}`) || (it.endsWith('*') && defines(parentOf(it)))
    const source = /\W/.test(name) ? undefined : usesOf(module, '(?:pub\\S* )?').find(isSource)
    return source && source !== item ? homeOf(source) : module
  }
  return new Map([...sources.keys()].map((module) => [module, usesOf(module, '').map(homeOf).filter((it) => it !== module)]))
}

test.each(fs.readdirSync(CRATES))('no file of %s is part of an import cycle', (crate) => {
  const left = importsOf(crate)
  expect(left.size).toBeGreaterThan(1)
  // What imports nothing that is left, or is imported by nothing that is left, is on no cycle.
  for (let before = 0; before !== left.size; ) {
    before = left.size
    const imported = new Set([...left.values()].flat())
    for (const [module, imports] of left) if (!imported.has(module) || !imports.some((it) => left.has(it))) left.delete(module)
  }
  expect([...left.keys()]).toEqual([])
})

