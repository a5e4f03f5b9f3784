// Seeded randomness, so that a seed names the same types and values on every machine.

export class Random {
  #state = 0x9e3779b9

  constructor(...seeds: number[]) {
    for (const seed of seeds) this.#state = Math.floor(this.#next() * 2 ** 32) ^ seed
  }

  #next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }

  chance(odds: number): boolean {
    return this.#next() < odds
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.#next() * (most - least + 1))
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)] as T
  }

  weighted<T extends { weight: number }>(items: readonly T[]): T {
    let left = this.#next() * items.reduce((sum, { weight }) => sum + weight, 0)
    return items.find(({ weight }) => (left -= weight) < 0) ?? this.pick(items)
  }

  /** Distinct items, as many as there are if that is fewer than asked for. */
  some<T>(items: readonly T[], least: number, most: number): T[] {
    const left = [...items]
    const length = Math.min(this.between(least, most), left.length)
    return Array.from({ length }, () => left.splice(this.between(0, left.length - 1), 1)).flat() as T[]
  }

  times<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index))
  }

  /** Runs one of the alternatives. */
  either<T>(...alternatives: (() => T)[]): T {
    return this.pick(alternatives)()
  }
}
