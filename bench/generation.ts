// How long it takes, and how much memory, to generate the guard for `WebhookEvent`.
import { measure } from './generator.ts'
import { costCells, printTable, ratio, ratioCells } from './report.ts'
import { bagsakan, bagsakanThroughShim, typia } from './webhooks.ts'

const ROUNDS = 5

export function benchGeneration(): void {
  const [ours, shim, theirs] = [bagsakan(), bagsakanThroughShim(), typia()]
  const [ourCost, shimCost, theirCost] = measure([ours, shim, theirs], ROUNDS)
  printTable(`Generating the guard for WebhookEvent (new process, no output yet, best of ${ROUNDS})`, [
    ['', 'wall time', 'peak memory'],
    [ours.name, ...costCells(ourCost)],
    // Two processes are alive at once here, and the peak of the larger one would understate them.
    [shim.name, ...costCells(shimCost).slice(0, 1)],
    [theirs.name, ...costCells(theirCost)],
    ['typia / bagsakan', ...ratioCells(theirCost, ourCost)],
    ['typia / npm shim', ratio(theirCost.milliseconds, shimCost.milliseconds)],
  ])
}
