// TOML. The library parses; values are built here, since its own builder lets `__proto__` reach a prototype.
import type { AST } from 'toml-eslint-parser' with { 'resolution-mode': 'import' }
import { type Document, Flaw, type Parser, point, type Range, setOwn, type Spot } from '../document.ts'

/** A table or an array, which later lines may still add to. */
class Container {
  readonly children = new Map<string, Spot>()
  readonly value: object
  readonly spot: Spot
  private readonly inner = new Map<string, Container>()

  constructor(value: object, range: Range) {
    this.value = value
    this.spot = { ...range, children: () => this.children }
  }

  add(name: string, { value, spot }: Built, key?: Range): void {
    setOwn(this.value, name, value)
    this.children.set(name, Object.assign(spot, { key }))
  }

  /** The container under a key, made on its first mention. */
  enter(name: string, isArray: boolean, range: Range): Container {
    let container = this.inner.get(name)
    if (container === undefined) {
      container = new Container(isArray ? [] : {}, range)
      this.inner.set(name, container)
      this.add(name, container, range)
    }
    return container
  }
}

interface Built {
  value: unknown
  spot: Spot
}

export async function tomlParser(): Promise<Parser> {
  const { ParseError, parseTOML } = await import('toml-eslint-parser')
  return (text) => {
    try {
      return [documentOf(parseTOML(text, { tomlVersion: '1.1' }))]
    } catch (error) {
      throw error instanceof ParseError ? new Flaw(error.message, { at: point(error.index) }) : error
    }
  }
}

function rangeOf({ range: [start, end] }: AST.TOMLNode): Range {
  return { start, end }
}

function documentOf({ body: [top] }: AST.TOMLProgram): Document {
  const root = new Container({}, point(0))
  for (const item of top.body) {
    if (item.type === 'TOMLKeyValue') {
      assign(root, item)
      continue
    }
    const [header, steps] = [rangeOf(item.key), item.resolvedKey]
    const table = steps.reduce(
      (outer, step, at) => outer.enter(String(step), typeof steps[at + 1] === 'number', header),
      root,
    )
    // `[a]` may come after `[a.b]`, and is then the better place to name.
    Object.assign(table.spot, header)
    for (const entry of item.body) assign(table, entry)
  }
  return { value: root.value, spot: () => root.spot }
}

function assign(table: Container, { key: { keys }, value }: AST.TOMLKeyValue): void {
  let target = table
  for (const [at, key] of keys.entries()) {
    const name = key.type === 'TOMLBare' ? key.name : key.value
    if (at < keys.length - 1) target = target.enter(name, false, rangeOf(key))
    else target.add(name, build(value), rangeOf(key))
  }
}

function build(node: AST.TOMLContentNode): Built {
  if (node.type === 'TOMLValue') return { value: scalarOf(node), spot: rangeOf(node) }
  const container = new Container(node.type === 'TOMLArray' ? [] : {}, rangeOf(node))
  if (node.type === 'TOMLArray') node.elements.forEach((item, index) => container.add(String(index), build(item)))
  else for (const entry of node.body) assign(container, entry)
  return container
}

function scalarOf(node: AST.TOMLValue): unknown {
  switch (node.kind) {
    case 'integer':
      return Number.isSafeInteger(node.value) ? node.value : node.bigint
    case 'local-date':
      return new Date(node.datetime)
    // Without an offset these are no moment in time, and a Date would depend on the machine's zone.
    case 'local-date-time':
    case 'local-time':
      return node.datetime.replace(/[ t]/, 'T')
    default:
      return node.value
  }
}
