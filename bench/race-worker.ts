// Holds one contender. It sends its verdicts first, and then answers each duration it gets with calls per second
// over that long.
import { pathToFileURL } from 'node:url'
import { readDeliveries } from '../examples/webhooks/payloads.ts'
import { createOrders } from './orders.ts'
import type { PoolName } from './race.ts'

const POOLS: Record<PoolName, () => unknown[]> = {
  webhooks: () => readDeliveries().map(({ payload }) => payload),
  'valid orders': () => createOrders(false),
  'faulty orders': () => createOrders(true),
}

const [bundle = '', poolName] = process.argv.slice(2)
const { judge } = (await import(pathToFileURL(bundle).href)) as { judge: (value: unknown) => boolean | number }
const pool = POOLS[poolName as PoolName]()
const verdicts = pool.map((value) => Number(judge(value)))
const truthyPerPass = verdicts.filter(Boolean).length

function callsPerSecond(milliseconds: number): number {
  const start = performance.now()
  let passes = 0
  let truthy = 0
  do {
    for (const value of pool) if (judge(value)) truthy++
    passes++
  } while (performance.now() - start < milliseconds)
  const seconds = (performance.now() - start) / 1000
  // Using the results also keeps the optimiser from dropping the calls.
  if (truthy !== passes * truthyPerPass) throw new Error('the verdicts changed between passes')
  return (passes * pool.length) / seconds
}

process.on('message', (milliseconds: number) => process.send?.(callsPerSecond(milliseconds)))
process.send?.(verdicts)
