// Makes up values for every type of the published packages, and holds each to its guard and to `serialize`.
// `npm run conformance:mocks` tries every package; `npm run conformance:mocks -- stripe openai` tries the ones named.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { tsconfig } from '../tests/support/compiler.ts'
import { type Diagnostic, Project, VALIDATORS } from '../tests/support/project.ts'
import { importsOf, TYPES_FILE, typesOf } from './exports.ts'
import { type Package, PACKAGES } from './packages.ts'

const VALUES = 100
/** Of those, so many are also written as text. */
const WRITTEN = 5
const KINDS = ['validate', 'mock', 'serialize', 'stringify']
/** Classes that a package declares and does not export, so that a file which revives them cannot be loaded. */
const UNEXPORTED: Record<string, string> = { prettier: 'AstPath' }
const PATIENT = { timeoutMs: 1_800_000, env: { NODE_OPTIONS: '--max-old-space-size=8192' } }

type Functions = Record<string, (value?: unknown, options?: { seed: number }) => unknown>

interface Tally {
  types: number
  /** Those that cannot be copied, so that `parse` refuses them too. */
  refused: number
  /** How many types have no made-up value, by the reason. */
  unmade: Map<string, number>
  wrong: string[]
}

/** Generates for as many of the types as it can, and gives the first error of each other one. */
function generate(project: Project, subject: Package, types: string[]): Map<number, Diagnostic> {
  const errors = new Map<number, Diagnostic>()
  for (;;) {
    const ids = [...types.keys()].filter((id) => !errors.has(id))
    const requests = ids.flatMap((id) => KINDS.map((kind) => `${kind}T${id}`))
    const lines = ids.map((id) => `export type T${id} = ${types[id]}`)
    project.write(TYPES_FILE, [importsOf(subject), ...lines, `export { ${requests.join(', ')} } from './validators'`].join('\n'))
    const { code, stdout, output } = project.run(['--format', 'json'], PATIENT)
    if (code === 0) return errors
    const before = errors.size
    for (const error of (JSON.parse(stdout) as { diagnostics: Diagnostic[] }).diagnostics) {
      const id = Number(/`[a-z]+T(\d+)`/.exec(error.message)?.[1])
      if (error.severity === 'error' && id >= 0 && !errors.has(id)) errors.set(id, error)
    }
    if (errors.size === before) throw new Error(`bagsakan ended with ${code}:\n${output.slice(0, 2000)}`)
  }
}

/** A text, or the name of what was thrown instead. */
function outcomeOf(write: () => unknown): unknown {
  try {
    return write()
  } catch (error) {
    return error instanceof Error ? error.name : error
  }
}

function faultOf(functions: Functions, id: number): string | undefined {
  const [validate, mock, serialize, stringify] = KINDS.map((kind) => functions[`${kind}T${id}`])
  try {
    for (let seed = 0; seed < VALUES; seed++) {
      const value = mock?.(undefined, { seed })
      if (validate?.(value) !== true) return `the guard refuses seed ${seed}`
      if (seed >= WRITTEN) continue
      const [text, expected] = [() => stringify?.(value), () => JSON.stringify(serialize?.(value))].map(outcomeOf)
      if (text !== expected) return `stringify differs on seed ${seed}`
    }
  } catch (error) {
    return String(error)
  }
  return undefined
}

async function tally(subject: Package): Promise<Tally> {
  const project = new Project({
    node_modules: { linkTo: path.join(import.meta.dirname, 'node_modules') },
    'tsconfig.json': tsconfig({ types: ['node', ...(subject.globals ?? [])] }),
  })
  try {
    const types = typesOf(project, subject)
    const errors = generate(project, subject, types)
    const found: Tally = { types: types.length, refused: 0, unmade: new Map(), wrong: [] }
    for (const { code, message } of errors.values()) {
      const reason = message.slice(message.indexOf('`: ') + 3)
      if (code === 'unmockable') found.unmade.set(reason, (found.unmade.get(reason) ?? 0) + 1)
      else found.refused++
    }
    const functions = (await import(pathToFileURL(project.path(VALIDATORS)).href)) as Functions
    for (const [id, type] of types.entries()) {
      const fault = errors.has(id) ? undefined : faultOf(functions, id)
      if (fault !== undefined) found.wrong.push(`${type}: ${fault}`)
    }
    return found
  } finally {
    project.dispose()
  }
}

const names = process.argv.slice(2)
const published = Object.values(PACKAGES).flat()
const unknown = names.find((name) => !published.some((subject) => subject.name === name))
if (unknown) throw new Error(`${unknown} is not among ${published.map(({ name }) => name).join(', ')}`)

console.log('| Package | Types | Refused | Cannot be made | Wrong |\n| --- | ---: | ---: | ---: | ---: |')
let totals = [0, 0, 0, 0]
for (const subject of published.filter(({ name }) => names.length === 0 || names.includes(name))) {
  if (subject.name in UNEXPORTED) {
    console.error(`  ${subject.name} is left out: at run time it has no \`${UNEXPORTED[subject.name]}\``)
    continue
  }
  const { types, refused, unmade, wrong } = await tally(subject)
  const counts = [types, refused, [...unmade.values()].reduce((sum, count) => sum + count, 0), wrong.length]
  totals = totals.map((total, at) => total + (counts[at] ?? 0))
  console.log(`| ${subject.name} | ${counts.join(' | ')} |`)
  for (const [reason, count] of unmade) console.error(`  ${count}: ${reason}`)
  for (const fault of wrong.slice(0, 10)) console.error(`  WRONG ${fault}`)
}
console.log(`| **All** | ${totals.join(' | ')} |`)
// A package that was loaded for its classes may have left a timer running.
process.exit(totals.at(-1) === 0 ? 0 : 1)
