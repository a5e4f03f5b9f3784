/** The keys in a value, down to a depth by which the members of a union have long differed. */
export function countKeys(value: unknown): number {
  const seen = new Set<unknown>()
  let count = 0
  let level = [value]
  for (let left = 8; left > 0 && level.length > 0; left--) {
    const next: unknown[] = []
    for (const item of level) {
      if (typeof item !== 'object' || item === null || ArrayBuffer.isView(item)) continue
      if (seen.size === seen.add(item).size) continue
      const isList = Array.isArray(item) || item instanceof Set
      const inner = isList || item instanceof Map ? Array.from(item.values()) : Object.values(item)
      for (const it of inner) {
        if (typeof it === 'object') next.push(it)
        if (!isList && it !== undefined) count++
      }
    }
    level = next
  }
  return count
}
