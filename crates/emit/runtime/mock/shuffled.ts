import { randomBetween } from './random.js'

export function shuffledItems<Item>(items: readonly Item[]): Item[] {
  const shuffled: Item[] = []
  for (const item of items) shuffled.splice(randomBetween(0, shuffled.length), 0, item)
  return shuffled
}
