import { randomBetween } from './random.js'

export function randomOf<Item>(items: readonly Item[]): Item {
  return items[randomBetween(0, items.length - 1)] as Item
}
