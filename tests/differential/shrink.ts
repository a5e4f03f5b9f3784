// Makes a failure small: tries many one-step reductions of the case at once, and keeps the shortest that still fails.
import { isDeepStrictEqual } from 'node:util'
import { type Case, idiomsFor, lineOfCase, pruned } from './case.ts'
import { compare, type Failure, UNDECIDED } from './compare.ts'
import { DIFFERS, type Subject } from './subject.ts'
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

/** Asks for the first of some cases that fails as `like` does. */
interface Question {
  cases: Case[]
  like: Failure
}

type Shrinking = Generator<Question, Failure | undefined, Failure | undefined>

/** Ends with nothing if the case fails only in the company of its batch. */
function* shrinking(original: Failure): Shrinking {
  let runs = 0
  function* firstFailing(cases: Case[], like: Failure): Shrinking {
    for (let start = 0; start < cases.length && runs++ < MOST_RUNS; start += CANDIDATES_PER_RUN) {
      const same = yield { cases: cases.slice(start, start + CANDIDATES_PER_RUN), like }
      if (same) return same
    }
    return undefined
  }

  let best = yield* firstFailing([original.case], original)
  if (!best) return undefined
  const plain = { exactOptionalPropertyTypes: false }
  if (best.settings.exactOptionalPropertyTypes) best = (yield* firstFailing([best.case], { ...best, settings: plain })) ?? best
  for (let next: Failure | undefined = best; next; next = yield* firstFailing(reductions(best.case), best)) best = next

  while (best.trial) {
    const next: Failure | undefined = yield* firstFailing([best.case], best)
    if (!next?.trial || next.trial.source.length >= best.trial.source.length) break
    best = next
  }
  return best
}

function needsValues({ kind }: Failure): boolean {
  return kind !== DIFFERS && !kind.startsWith(UNDECIDED)
}

/** All in one run. They have the same settings, and one that needs values comes alone. */
function answer(questions: Question[], subject: Subject): (Failure | undefined)[] {
  const { like: first } = questions[0] as Question
  const options = needsValues(first) ? { also: relatedValues(first), effort: 2 } : { effort: 0, mustDecide: true }
  const { failures } = compare(questions.flatMap(({ cases }) => cases), first.settings, subject, options)
  return questions.map(({ cases, like }) => failures.find((it) => it.kind === like.kind && cases.includes(it.case)))
}

/** Starting the compiler is most of what a small run costs, so the failures take each step together. */
export function shrink(failures: Failure[], subject: Subject): (Failure | undefined)[] {
  const jobs = failures.map(shrinking).map((steps) => ({ steps, step: steps.next() }))
  for (;;) {
    const open = jobs.flatMap((job) => (job.step.done ? [] : [{ job, question: job.step.value }]))
    const like = open[0]?.question.like
    if (!like) return jobs.map(({ step }) => (step.done ? step.value : undefined))
    const goesWith = (other: Failure): boolean =>
      other === like || (!needsValues(like) && !needsValues(other) && isDeepStrictEqual(other.settings, like.settings))
    const together = open.filter(({ question }) => goesWith(question.like))
    const answers = answer(together.map(({ question }) => question), subject)
    for (const [at, { job }] of together.entries()) job.step = job.steps.next(answers[at])
  }
}
