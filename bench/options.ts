// The command line of the benchmarks.
import { execFileSync } from 'node:child_process'
import { parseArgs } from 'node:util'

const USAGE = `Usage: npm run bench -- [BENCHMARK…] [OPTION…]

  --json FILE     also write the figures there, keeping those of benchmarks that did not run
  --only A,B      checking, stringifying, generating: only these workloads; compiler: only these versions (5.9, 7)
  --peers A,B     checking, stringifying, generating: only these peers, or "none"
  --turns N       checking, stringifying, generating, compiler: the number of turns that each contender gets
  --beside FILE   checking: also race another bagsakan binary, or an edited validator file; may be repeated
  --node FILE     stringifying: also run everything under this Node; may be repeated
  --write FOLDER  generating, compiler: write the projects there, for a profiler, and measure nothing`

export interface Options {
  benchmarks: string[] | undefined
  json: string | undefined
  only: string[] | undefined
  peers: string[] | undefined
  turns: number | undefined
  beside: string[]
  nodes: { path: string; version: string }[]
  write: string | undefined
}

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`)
  process.exit(2)
}

export function readOptions(): Options {
  const text = { type: 'string' } as const
  const texts = { ...text, multiple: true } as const
  const options = { json: text, only: text, peers: text, turns: text, write: text, beside: texts, node: texts }
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true })
    if (values.turns !== undefined && !/^[1-9]\d*$/.test(values.turns)) refuse('--turns takes a positive whole number')
    return {
      benchmarks: positionals.length > 0 ? positionals : undefined,
      json: values.json,
      only: values.only?.split(','),
      peers: values.peers === 'none' ? [] : values.peers?.split(','),
      turns: values.turns === undefined ? undefined : Number(values.turns),
      beside: values.beside ?? [],
      nodes: [process.execPath, ...(values.node ?? [])].map((path) => {
        return { path, version: execFileSync(path, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim() }
      }),
      write: values.write,
    }
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error))
  }
}

/** The items with these ids, or all if none were asked for. */
export function choose<Item extends { id: string }>(items: Item[], ids: string[] | undefined, noun: string): Item[] {
  const known = items.map(({ id }) => id).join(', ')
  const find = (id: string): Item => items.find((item) => item.id === id) ?? refuse(`There is no ${noun} "${id}". Choose from: ${known}`)
  return ids?.map(find) ?? items
}
