// What it costs to say what is wrong, and what being able to costs on valid data.
import assert from 'node:assert/strict'
import { generate } from './generator.ts'
import { FAULTS, ORDER_JSON_SCHEMA, ORDER_TYPE, ORDER_ZOD_SCHEMA, POOL_SIZE } from './orders.ts'
import { linkPeer, typiaIn } from './peers.ts'
import { type Contender, enter, type PoolName, race, ROUND_MILLISECONDS } from './race.ts'
import { decimal, printTable } from './report.ts'
import { BINARY, createProject } from './workspace.ts'

const ROUNDS = 40

interface Entry {
  name: string
  root: string
  /** Code that runs once. */
  setup: string
  /** The body of a function that returns the number of issues in `value`. */
  body: string
}

function ours(): Record<'validate' | 'check' | 'assert', Entry> {
  const root = createProject({
    'bagsakan.toml': 'include = ["assertOrder", "checkOrder", "validateOrder"]',
    'src/order.ts': ORDER_TYPE,
  })
  generate({ name: 'bagsakan', root, command: [BINARY], output: 'src/validators.ts' })
  const entry = (kind: string, body: string): Entry => {
    return { name: `bagsakan ${kind}`, root, setup: `import { ${kind}Order } from './src/validators.ts'`, body }
  }
  return {
    validate: entry('validate', 'return validateOrder(value) ? 0 : 1'),
    check: entry('check', 'const result = checkOrder(value); return result.success ? 0 : keep(result.issues)'),
    assert: entry('assert', 'assertOrder(value); return 0'),
  }
}

function peers(): Entry[] {
  const root = createProject({
    'src/order.ts': `import typia from 'typia'\n${ORDER_TYPE}\nexport const validate = typia.createValidate<Order>()\n`,
  })
  const typia = typiaIn(root, 'order.ts')
  generate(typia)
  return [
    {
      name: `Ajv ${linkPeer(root, 'ajv')}, allErrors`,
      root,
      setup: `import Ajv from 'ajv'\nconst validate = new Ajv({ allErrors: true }).compile(${JSON.stringify(ORDER_JSON_SCHEMA)})`,
      body: 'return validate(value) ? 0 : keep(validate.errors)',
    },
    {
      name: `${typia.name} validate`,
      root,
      setup: `import { validate } from './${typia.output}'`,
      body: 'const result = validate(value); return result.success ? 0 : keep(result.errors)',
    },
    {
      name: `Zod ${linkPeer(root, 'zod')} safeParse`,
      root,
      setup: `import * as z from 'zod'\nconst schema = ${ORDER_ZOD_SCHEMA}`,
      body: 'const result = schema.safeParse(value); return result.success ? 0 : keep(result.error.issues)',
    },
  ]
}

/** Prints the speed of each entry, and its time as a multiple of the first one's. */
async function compare(title: string, entries: Entry[], pool: PoolName, issues: number): Promise<void> {
  const contenders: Contender[] = []
  for (const { name, root, setup, body } of entries) {
    // The issues outlive the call, so the optimiser cannot skip building them.
    const source = `${setup}
      export let kept
      function keep(issues) { kept = issues; return issues.length }
      export function judge(value) { ${body} }`
    const contender = await enter(name, root, source, pool)
    assert.deepEqual(new Set(contender.verdicts), new Set([issues]), `${name} must find ${issues} issues in each order`)
    contenders.push(contender)
  }
  await race(contenders, ROUNDS)
  const reference = contenders[0]?.best ?? NaN
  printTable(`${title} (best of ${ROUNDS} rounds of ${ROUND_MILLISECONDS} ms)`, [
    ['', 'orders a second', 'relative time'],
    ...contenders.map(({ name, best }) => [name, decimal(best), `${decimal(reference / best, 2)}x`]),
  ])
}

export async function benchIssues(): Promise<void> {
  const kinds = ours()
  const count = decimal(POOL_SIZE)
  await compare(
    `Explaining ${count} orders with ${FAULTS} faults each`,
    [kinds.check, ...peers()],
    'faulty orders',
    FAULTS,
  )
  await compare(`Accepting ${count} valid orders`, [kinds.validate, kinds.check, kinds.assert], 'valid orders', 0)
}
