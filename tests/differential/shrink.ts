// Makes a failure small: tries many one-step reductions of the case at once, and keeps the shortest that still fails.
import { type Case, idiomsFor, lineOfCase, pruned } from './case.ts'
import { compare, type Failure } from './compare.ts'
import type { Subject } from './subject.ts'
import { type Edit, type List, type Node, nodesOf, replacing, rewrite, type Sort, type Type, without, word } from './syntax.ts'
import { isObject, itemsOf, membersOf, partsOf, rebuild, sourceOf } from './values.ts'

const SIMPLEST: Record<Sort, string[]> = {
  any: ['1', 'string'],
  object: ['{}', '{ a: 1 }'],
  list: ['[]', '[1]'],
  string: ['"a"'],
  key: ['"a"'],
  function: ['(() => 1)'],
}
const CANDIDATES_PER_RUN = 60
const MOST_RUNS = 80

function typesIn(node: Node): Type[] {
  return nodesOf(node).filter((inner) => inner.role === 'type')
}

function removals(items: List): Edit[] {
  if (items.parts.length <= items.least) return []
  return items.parts.map((item, at): Edit => {
    const link = typeof item === 'object' && item.role === 'text' ? item.link : undefined
    if (!link) return replacing(items, without(items, at))
    return (node) => (node.role === 'text' && node.link === link ? null : undefined)
  })
}

function edits(node: Node): Edit[] {
  switch (node.role) {
    case 'modifier':
      return node.off ? [] : [replacing(node, { ...node, off: true })]
    case 'list':
      return removals(node)
    case 'type': {
      const simple = SIMPLEST[node.sort].map((name) => word(name, node.sort))
      return [...typesIn(node).slice(1, 9), ...simple].map((smaller) => replacing(node, smaller))
    }
    default:
      return []
  }
}

/** Puts the argument in the place of a type parameter. */
function substitutions(nodes: Node[]): Edit[] {
  return nodes.flatMap((holder): Edit[] => {
    const [argument] = holder.parts
    if (holder.role !== 'text' || !holder.link || typeof argument !== 'object') return []
    return [
      (node) => {
        if (node.role === 'text' && node.link === holder.link) return null
        return node.role === 'type' && node.parts.length === 1 && node.parts[0] === holder.link ? argument : undefined
      },
    ]
  })
}

function edited({ root, declarations }: Case, edit: Edit): Case {
  const done = new Map<Node, Node | null>()
  return {
    root: (edit(root) as Type | undefined) ?? rewrite(root, edit, done),
    declarations: declarations.map(({ name, source }) => ({ name, source: rewrite(source, edit, done) })),
  }
}

function textOf(candidate: Case): string {
  const source = lineOfCase(candidate, 'X', '')
  return [source, ...idiomsFor(source)].join('\n')
}

/** Shorter cases, shortest first. Many do not compile, and the oracle drops those. */
function reductions(original: Case): Case[] {
  const { root, declarations } = original
  const nodes = [...new Set([root, ...declarations.map(({ source }) => source)].flatMap(nodesOf))]
  const candidates = [
    ...nodes.flatMap((node) => (node.role === 'type' ? [{ root: node, declarations }] : [])),
    ...[...nodes.flatMap(edits), ...substitutions(nodes)].map((edit) => edited(original, edit)),
  ]
  const size = textOf(original).length
  return [...new Map(candidates.map(pruned).map((candidate) => [textOf(candidate), candidate]))]
    .filter(([source]) => source.length < size)
    .toSorted(([a], [b]) => a.length - b.length)
    .map(([, candidate]) => candidate)
}

/** The value with one part removed or made simple, at any depth. */
function smallerValues(value: unknown): unknown[] {
  if (!isObject(value)) return []
  const [items, members] = [itemsOf(value) ?? [], membersOf(value)]
  const simpler = (part: unknown) => [1, ...smallerValues(part)]
  return [
    ...items
      .flatMap((item, at) => [items.toSpliced(at, 1), ...simpler(item).map((part) => items.with(at, part))])
      .map((fewer) => rebuild(value, fewer, members)),
    ...members
      .flatMap(([key, member], at) => [members.toSpliced(at, 1), ...simpler(member).map((part) => members.with(at, [key, part]))])
      .map((fewer) => rebuild(value, items, fewer)),
  ]
}

function relatedValues({ trial }: Failure): unknown[] {
  if (!trial) return []
  const values = [trial.value, ...partsOf(trial.value), ...smallerValues(trial.value).slice(0, 30)]
  // An instance is tied to its class's name in one batch.
  return values.filter((value) => !sourceOf(value).includes('.prototype'))
}

/** Nothing, if the case fails only in the company of its batch. */
export function shrink(original: Failure, subject: Subject): Failure | undefined {
  let runs = 0
  const firstFailing = (cases: Case[], like: Failure) => {
    for (let start = 0; start < cases.length && runs++ < MOST_RUNS; start += CANDIDATES_PER_RUN) {
      const batch = cases.slice(start, start + CANDIDATES_PER_RUN)
      const { failures } = compare(batch, like.settings, subject, { also: relatedValues(like), effort: 2 })
      const same = failures.find(({ kind }) => kind === like.kind)
      if (same) return same
    }
    return undefined
  }

  let best = firstFailing([original.case], original)
  if (!best) return undefined
  const plain = { exactOptionalPropertyTypes: false }
  if (best.settings.exactOptionalPropertyTypes) best = firstFailing([best.case], { ...best, settings: plain }) ?? best
  for (let next: Failure | undefined = best; next; next = firstFailing(reductions(best.case), best)) best = next

  const valueSize = ({ trial }: Failure) => trial?.source.length ?? 0
  for (;;) {
    const next: Failure | undefined = firstFailing([best.case], best)
    if (!next || valueSize(next) >= valueSize(best)) return best
    best = next
  }
}
