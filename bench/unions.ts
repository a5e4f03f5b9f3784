// How the time to generate grows with the size of a union, for work that is easily quadratic.
import { generate } from './generator.ts'
import { decimal, printTable, ratio } from './report.ts'
import { quantile } from './statistics.ts'
import { BINARY, createProject } from './workspace.ts'

const TURNS = 5
const GROWTH = 10

interface Workload {
  name: string
  size: number
  source: (size: number) => string
}

function list(size: number, make: (at: number) => string): string[] {
  return Array.from({ length: size }, (_, at) => make(at))
}

const code = (at: number): string => `'c${at}'`
const events = (size: number): string =>
  `type Event = ${list(size, (at) => `{ type: ${code(at)}; load: ${at} }`).join(' | ')}`

const WORKLOADS: Workload[] = [
  {
    name: 'an `as const` list',
    size: 10_000,
    source: (size) => `const CODES = [${list(size, code)}] as const\nexport type X = (typeof CODES)[number]`,
  },
  {
    name: '`Exclude` of half the literals',
    size: 10_000,
    source: (size) =>
      `export type X = Exclude<${list(size, code).join(' | ')}, ${list(size / 2, (at) => code(at * 2)).join(' | ')}>`,
  },
  {
    name: '`Extract` for each key of a mapped type',
    size: 1400,
    source: (size) => `${events(size)}\nexport type X = { [K in Event['type']]: Extract<Event, { type: K }> }`,
  },
]

function milliseconds(source: string): number {
  const root = createProject({ 'src/types.ts': `${source}\nexport { validateX } from './validators'\n` })
  const run = (): number => generate({ name: 'bagsakan', root, command: [BINARY], output: 'src/validators.ts' }).milliseconds
  return quantile(Array.from({ length: TURNS }, run), 0.5)
}

export function benchUnions(): void {
  const rows = WORKLOADS.map(({ name, size, source }) => {
    const [small, large] = [milliseconds(source(size)), milliseconds(source(size * GROWTH))]
    return [name, decimal(size), `${decimal(small, 1)} ms`, `${decimal(large, 1)} ms`, ratio(large, small)]
  })
  const heading = ['', 'members', 'time', `at ${GROWTH} times the size`, 'ratio']
  printTable(`Large unions (wall time, medians of ${TURNS} turns)`, [heading, ...rows])
}
