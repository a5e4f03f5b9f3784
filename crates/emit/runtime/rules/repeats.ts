/** The positions of the items that deeply equal an earlier one, as a whole or at `key`. */
export function findRepeats(items: Iterable<unknown>, key?: string): number[] {
  let list: unknown[] = Array.isArray(items) ? items : Array.from(items)
  if (key !== undefined) list = Array.from(list, (item) => repeatKeyValue(item, key))
  if (list.length < 2 || !list.some(repeatHasContent)) return repeatPositions(list)
  // Most items differ from all others at a glance, and need no exact comparison.
  const suspects = repeatSuspects(list)
  const classes = repeatClasses(suspects.map((at) => list[at]))
  return repeatPositions(classes).map((at) => suspects[at] ?? at)
}

function repeatPositions(list: unknown[]): number[] {
  const repeats: number[] = []
  const seen = list.length > 16 ? new Set() : undefined
  for (let at = 0; at < list.length; at++) {
    const item = list[at]
    let found = seen !== undefined && seen.size === seen.add(item).size
    for (let earlier = 0; seen === undefined && !found && earlier < at; earlier++) {
      found = list[earlier] === item || Object.is(list[earlier], item)
    }
    if (found) repeats.push(at)
  }
  return repeats
}

/** The positions of the items whose hash another has too; or of all, if hashing would take long. */
function repeatSuspects(list: unknown[]): number[] {
  // Items may share a large part, which would be read again for each.
  const budget = { left: 1000 + 200 * list.length }
  const hashes = new Int32Array(list.length)
  for (let at = 0; at < list.length; at++) hashes[at] = repeatHash(list[at], 3, budget)
  if (budget.left < 0) hashes.fill(0)
  const shared = new Set(hashes.slice().sort().filter((hash, at, all) => hash === all[at + 1]))
  const suspects: number[] = []
  if (shared.size > 0) hashes.forEach((hash, at) => shared.has(hash) && suspects.push(at))
  return suspects
}

/** The same for equal values. It reads so many levels of arrays and plain objects. */
function repeatHash(value: unknown, levels: number, budget: { left: number }): number {
  if (typeof value === 'number') return value ^ (value * 1_000_003)
  let hash = value ? 1 : 0
  if (typeof value === 'string') {
    // The end of a text tells more than its start, as in an address or a numbered name.
    for (let at = Math.max(value.length - 24, 0); at < value.length; at++) {
      hash = Math.imul(hash ^ value.charCodeAt(at), 16_777_619)
    }
  }
  if (!repeatHasContent(value) || levels === 0 || budget.left < 0) return hash
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && --budget.left >= 0; at++) {
      hash = Math.imul(hash ^ repeatHash(value[at], levels - 1, budget), 16_777_619)
    }
  } else if (Object.prototype.toString.call(value) === '[object Object]') {
    for (const key of Object.keys(value)) {
      const part = repeatHash((value as { [key: string]: unknown })[key], levels - 1, budget)
      const mixed = Math.imul(part ^ repeatHash(key, 0, budget), 0x9e3779b1)
      // A sum, as the order of keys does not count.
      hash = (hash + (mixed ^ (mixed >>> 15))) | 0
      budget.left--
    }
  }
  return hash
}

interface RepeatNode {
  /** The same for equal values. */
  id: number
  label: string
  parts: RepeatNode[]
  owners: RepeatNode[]
  /** How many parts have no final id yet. */
  waiting: number
}

function repeatHasContent(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** An item that lacks the key gets a symbol, which equals nothing else. */
function repeatKeyValue(item: unknown, key: string): unknown {
  if (!repeatHasContent(item)) return Symbol()
  const inherited = key in {} && !Object.prototype.hasOwnProperty.call(item, key)
  const value = (item as { [key: string]: unknown })[key]
  return inherited || value === undefined ? Symbol() : value
}

/** What an object is, as text, and the values in it. One that shows nothing gets a symbol. */
function repeatContent(value: object): [string, unknown[]] {
  if (Array.isArray(value)) return ['array', Array.from(value)]
  if (value instanceof Set) return ['set', Array.from(value)]
  if (value instanceof Map) return ['map', Array.from(value)]
  if (value instanceof Date) return ['date', [value.getTime()]]
  if (value instanceof ArrayBuffer) return ['bytes', [new Uint8Array(value)]]
  if (value instanceof DataView) {
    return ['view', [new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]]
  }
  const tag = Object.prototype.toString.call(value)
  if (ArrayBuffer.isView(value)) return [tag, [Array.prototype.join.call(value)]]
  const keys = Object.keys(value).sort()
  const parts = keys.map((key) => (value as { [key: string]: unknown })[key])
  if (tag === '[object Object]') return [JSON.stringify(keys), parts]
  // A RegExp, a URL or an Error shows its content as text; a Promise or a Blob does not.
  const text = typeof value.toString === 'function' ? value.toString() : tag
  parts.push(text === tag && keys.length === 0 ? Symbol() : text)
  return [tag + JSON.stringify(keys), parts]
}

/** Numbers the values so that equal ones share a number. Reads each object once, with no stack. */
function repeatClasses(values: unknown[]): number[] {
  const nodes = new Map<unknown, RepeatNode>()
  const nodeOf = (value: unknown): RepeatNode => {
    let node = nodes.get(value)
    if (node === undefined) {
      node = { id: nodes.size, label: '', parts: [], owners: [], waiting: 0 }
      nodes.set(value, node)
    }
    return node
  }
  const roots = Array.from(values, nodeOf)
  const ready: RepeatNode[] = []
  nodes.forEach((node, value) => {
    if (!repeatHasContent(value)) return
    const [label, parts] = repeatContent(value)
    node.label = label
    node.parts = parts.map(nodeOf)
    for (const part of parts) {
      if (!repeatHasContent(part)) continue
      node.waiting++
      nodeOf(part).owners.push(node)
    }
    if (node.waiting === 0) ready.push(node)
  })

  const ids = new Map<string, number>()
  const idOf = ({ label, parts }: RepeatNode, first: number): number => {
    const partIds = parts.map(({ id }) => id)
    if (label === 'set' || label === 'map') partIds.sort((a, b) => a - b)
    const signature = `${label} ${partIds.join()}`
    if (!ids.has(signature)) ids.set(signature, first + ids.size)
    return ids.get(signature) ?? 0
  }
  for (const node of ready) {
    node.id = idOf(node, nodes.size)
    for (const owner of node.owners) if (--owner.waiting === 0) ready.push(owner)
  }

  // What is left leads to a cycle. All of it starts out equal, and each round tells more apart.
  const cyclic = Array.from(nodes.values()).filter(({ waiting }) => waiting > 0)
  for (const node of cyclic) node.id = -1
  for (let round = 0, classes = -1; round < 4 + 2e6 / cyclic.length; round++) {
    ids.clear()
    const next = cyclic.map((node) => idOf(node, 2 * nodes.size))
    cyclic.forEach((node, at) => (node.id = next[at] ?? 0))
    if (ids.size === classes) return roots.map(({ id }) => id)
    classes = ids.size
  }
  // Thousands of look-alike levels would take quadratic time, so such items go by identity.
  cyclic.forEach((node, at) => (node.id = -1 - at))
  return roots.map(({ id }) => id)
}
