/**
 * The keys in a value. Inside recursive data, at a `depth` above 0, only the next levels count:
 * the same union has been through those below, and counting all would take quadratic time.
 */
export function countKeys(value: unknown, depth: number = 0): number {
  const seen = new Set<unknown>()
  let count = 0
  let level = [value]
  for (let left = 8; level.length > 0; left--) {
    // Getters may make new objects without end.
    if (left <= 0 && (depth > 0 || seen.size > 100_000)) break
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
