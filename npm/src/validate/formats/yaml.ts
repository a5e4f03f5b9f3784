// YAML. The library parses; values are built here, where the cost of each alias can be counted before it is paid.
import { Composer, isAlias, isMap, isPair, isScalar, type Pair, type ParsedNode, Parser, type YAMLError } from 'yaml'
import { type Document, Flaw, isContainer, point, type Range, setOwn, type Spot } from '../document.ts'

/** How many values the aliases of a file may stand for, beyond one for each of its characters. */
const ALIAS_ALLOWANCE = 1_000_000
/** Checking a string takes time by its length, so this much of one counts as a value. */
const CHARACTERS_PER_VALUE = 64
const SET_TAG = 'tag:yaml.org,2002:set'

type Entry = Pair<ParsedNode | null, ParsedNode | null>

interface Built {
  value: unknown
  spot: Spot
  /** The number of values in it, with aliases expanded. */
  size: number
}

export function* parseYaml(text: string): Generator<Document | Flaw> {
  // Repeated keys are found below, in linear time.
  const composer = new Composer({ merge: true, uniqueKeys: false, logLevel: 'silent' })
  const builder = new Builder(ALIAS_ALLOWANCE + text.length)
  let isEmpty = true
  for (const { contents, errors, warnings } of composer.compose(new Parser().parse(text), true, text.length)) {
    // A stray `---` makes a document with nothing in it.
    const isBlank = contents === null || (contents.range[0] === contents.range[1] && contents.tag === undefined)
    isEmpty &&= isBlank && errors.length === 0
    yield* warnings.map((warning) => flawOf(warning, true))
    if (errors[0]) yield flawOf(errors[0], false)
    else if (!isBlank) yield builder.document(contents)
  }
  if (isEmpty) throw new Flaw('expected a value', { at: point(0) })
}

function flawOf({ code, message, pos: [start, end] }: YAMLError, isWarning: boolean): Flaw {
  if (code === 'RESOURCE_EXHAUSTION') throw new RangeError(message)
  return new Flaw(message, { at: { start, end }, isWarning })
}

function rangeOf({ range: [start, end] }: ParsedNode): Range {
  return { start, end }
}

class Builder {
  /** An anchor has no value yet while its own node is being built. */
  private readonly anchors = new Map<string, Built | undefined>()
  private allowance: number

  constructor(allowance: number) {
    this.allowance = allowance
  }

  document(contents: ParsedNode): Document | Flaw {
    this.anchors.clear()
    try {
      const { value, spot } = this.node(contents, rangeOf(contents))
      return { value, spot: () => spot }
    } catch (error) {
      if (error instanceof Flaw && this.allowance >= 0) return error
      throw error
    }
  }

  /** `around` stands in for the place of a node that is left out. */
  private node(node: ParsedNode | null, around: Range): Built {
    if (node === null) return { value: null, spot: around, size: 1 }
    const range = node.range[0] === node.range[1] ? around : rangeOf(node)
    if (isAlias(node)) return this.alias(node.source, range)
    if (node.anchor) this.anchors.set(node.anchor, undefined)
    let built: Built
    if (isScalar(node)) {
      built = { value: node.value, spot: range, size: 1 + Math.floor((range.end - range.start) / CHARACTERS_PER_VALUE) }
    } else if (!isMap(node)) {
      const items: (ParsedNode | Entry)[] = node.items
      built = list(
        items.map((item) => (isPair(item) ? this.map([item], range) : this.node(item, range))),
        range,
      )
    } else if (node.tag === SET_TAG) {
      built = list(
        node.items.map(({ key }) => this.node(key, range)),
        range,
      )
    } else {
      built = this.map(node.items, range)
    }
    // A node inside may have taken the name since.
    if (node.anchor && this.anchors.get(node.anchor) === undefined) this.anchors.set(node.anchor, built)
    return built
  }

  private alias(name: string, at: Range): Built {
    if (!this.anchors.has(name)) throw new Flaw(`there is no anchor \`&${name}\` above this alias`, { at })
    const target = this.anchors.get(name)
    if (target === undefined) {
      throw new Flaw('this alias is inside its own anchor, so it expands without end', { code: 'limit-exceeded', at })
    }
    this.allowance -= target.size
    if (this.allowance < 0) {
      const message = `the aliases of this file expand past the limit of ${ALIAS_ALLOWANCE.toLocaleString('en')} values`
      throw new Flaw(message, { code: 'limit-exceeded', at, help: 'nest fewer aliases inside one another' })
    }
    return { ...target, spot: { ...target.spot, ...at } }
  }

  private map(entries: Entry[], range: Range): Built {
    const value = {}
    const children = new Map<string, Spot>()
    const written = new Set<string>()
    let size = 1
    for (const entry of entries) {
      const key = this.node(entry.key, range)
      const item = this.node(entry.value, key.spot)
      size += item.size
      // The library reads the merge key, `<<`, as a symbol.
      if (typeof key.value === 'symbol') {
        merge(item, value, children)
        continue
      }
      const name = nameOf(key)
      if (written.has(name)) throw new Flaw('this key is repeated', { at: key.spot })
      written.add(name)
      setOwn(value, name, item.value)
      children.set(name, { ...item.spot, key: key.spot })
    }
    return { value, spot: { ...range, children: () => children }, size }
  }
}

function list(items: Built[], range: Range): Built {
  const children = new Map(items.map(({ spot }, index) => [String(index), spot]))
  const size = items.reduce((sum, item) => sum + item.size, 1)
  return { value: items.map(({ value }) => value), spot: { ...range, children: () => children }, size }
}

function nameOf({ value, spot }: Built): string {
  if (isContainer(value)) throw new Flaw('a list or a mapping cannot be the key of an object', { at: spot })
  return value instanceof Date ? value.toISOString() : String(value ?? '')
}

/** Adds the keys that `target` lacks, from a mapping or from each in a list of them. */
function merge({ value, spot }: Built, target: object, children: Map<string, Spot>): void {
  const isList = Array.isArray(value)
  for (const [index, source] of (isList ? (value as unknown[]) : [value]).entries()) {
    if (!isContainer(source) || Array.isArray(source)) throw new Flaw('only mappings can be merged', { at: spot })
    for (const [name, child] of (isList ? spot.children?.().get(String(index)) : spot)?.children?.() ?? []) {
      if (children.has(name)) continue
      setOwn(target, name, source[name])
      children.set(name, child)
    }
  }
}
