/** The positions of the items that deeply equal an earlier one, as a whole or at `key`. */
export function findRepeats(items: Iterable<unknown>, key?: string): number[] {
  let list: unknown[] = Array.isArray(items) ? items : Array.from(items)
  if (key !== undefined) list = Array.from(list, (item) => repeatKeyValue(item, key))
  if (list.length > 1 && list.some(repeatHasContent)) list = repeatClasses(list)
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
