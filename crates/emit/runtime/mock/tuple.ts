import { madeCount } from './count.js'

export function madeTuple(items: (() => unknown)[], least: number): unknown[] {
  return items.slice(0, madeCount(least, items.length)).map((make) => make())
}
