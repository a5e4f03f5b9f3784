// Runs the examples of a Markdown page in one project, top to bottom. The info string of a fenced block says how:
//
//   file=PATH    is written to the project
//   output=PATH  must be contained in that file
//   run=PATH     is written and executed; each line `EXPRESSION // true` or `// false` is asserted
//   console      has `$ npx bagsakan ...` lines, each followed by what it prints (stdout, then stderr)
//
// Other blocks, and console blocks that never call bagsakan, are left alone.
import { expect } from 'vitest'
import type { Project } from './project.ts'

export interface Example {
  kind: 'file' | 'output' | 'run' | 'console'
  /** Empty for a console block. */
  path: string
  text: string
  line: number
}

const FENCED_BLOCK = /^( *)(`{3,})([^`\n]*)\n([\s\S]*?)^\1\2$/gm
const COMMAND = /^\$ npx bagsakan(?= |$)(.*)$/m
const CLAIM = /^[ \t]*([^\s/].*?);?[ \t]+\/\/ (true|false)\b.*$/gm

export function readExamples(markdown: string): Example[] {
  const page = markdown.replaceAll('\r\n', '\n')
  return [...page.matchAll(FENCED_BLOCK)].flatMap(({ 1: indent, 3: info, 4: body, index }): Example[] => {
    const text = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '')
    const line = page.slice(0, index).split('\n').length
    const [, kind, path] = /\b(file|output|run)=(\S+)/.exec(info) ?? []
    if (kind) return [{ kind: kind as Example['kind'], path, text, line }]
    return info.trim() === 'console' && COMMAND.test(text) ? [{ kind: 'console', path: '', text, line }] : []
  })
}

function normalize(output: string): string {
  // Whether progress is shown depends on the time too.
  return output
    .replaceAll(/^Asking TypeScript .*\n/gm, '')
    .replaceAll(/\b\d+(\.\d+)? ?(µs|ms|s)\b/g, 'some time')
    .replaceAll(/[ \t]+$/gm, '')
    .trim()
}

function splitArguments(line: string): string[] {
  const words = line.replace(/\s#\s.*$/, '').matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)
  return [...words].map(([, single, double, bare]) => single ?? double ?? bare)
}

function runCommands(project: Project, transcript: string, place: string): void {
  for (const entry of transcript.split(/^(?=\$ )/m)) {
    const [command, ...printed] = entry.split('\n')
    const args = COMMAND.exec(command)?.[1]
    if (args === undefined) throw new Error(`${place}: only \`$ npx bagsakan\` can be run, not: ${command}`)
    const { output } = project.run(splitArguments(args))
    expect(normalize(output), `${place}: ${command}`).toBe(normalize(printed.join('\n')))
  }
}

function runCode(project: Project, { path, text }: Example, place: string): void {
  const recording = text.replaceAll(CLAIM, (line, expression: string, claimed: string) => {
    return `;claims.push([${JSON.stringify(line.trim())}, (${expression}), ${claimed}]);`
  })
  project.write(path, `export const claims: unknown[] = [];\n${recording}`)
  const { claims } = project.load<{ claims: [line: string, actual: unknown, claimed: boolean][] }>(path)
  project.write(path, text)
  const reached = new Set(claims.map(([line]) => line))
  for (const line of text.match(CLAIM) ?? []) expect(reached, `${place}: never reached`).toContain(line.trim())
  for (const [line, actual, claimed] of claims) expect(actual, `${place}: ${line}`).toBe(claimed)
}

export function runExamples(project: Project, page: string, examples: Example[]): void {
  for (const example of examples) {
    const { kind, path, text, line } = example
    const place = `${page}:${line}`
    if (kind === 'file') project.write(path, text)
    else if (kind === 'output') expect(project.read(path), place).toContain(text.trimEnd())
    else if (kind === 'run') runCode(project, example, place)
    else runCommands(project, text, place)
  }
}
