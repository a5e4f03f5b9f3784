// Answers the questions of one request.
import { type Api, type Declaration, isLibrary, memoize, type Node, type TsSymbol, type Type } from './api.js'
import { isReference } from './built-ins.js'
import { Doubts } from './doubts.js'
import { Graph } from './graph.js'
import { isUnchecked } from './origins.js'
import { nodeAt, placeOf, placeOfName, triviaOf } from './places.js'
import type { Answer, ObjectForm, Place, Question, Reply } from './protocol.js'
import { References } from './references.js'
import { UndeclaredKeys } from './undeclared-keys.js'

/** Questions are prepared together, which saves round trips, but not so many that progress stalls. */
const BATCH_SIZE = 64

interface Asked {
  root: number
  declarations: Declaration[]
  suspects: Place[]
}

export function answerAll(api: Api, questions: Question[], onProgress: () => void): Reply {
  const graph = new Graph(api)
  const references = new References(api)
  const doubts = new Doubts(api, graph, references)
  const undeclaredKeys = new UndeclaredKeys(api, graph, references)
  const readsSchema = schemaTest(api)

  const prepare = (batch: Question[]): Asked[] => {
    const names = batch.map(({ place }) => nameAt(api, place))
    api.prefetch('symbolAt', names)
    const symbols = names.map((name) => declaredBy(api, name))
    api.prefetch('declaredTypeOf', symbols)
    const roots = graph.add(symbols.map(api.declaredTypeOf))
    const declarations = symbols.map(api.declarationsOf)
    references.scan(declarations.flat())
    const types = references.closure(declarations.flat(), ({ target }) => references.isType(target))
    api.prefetch('typeAt', [...types].flatMap((it) => references.contentsOf(it).queries).flatMap(namesIn))
    return batch.map(({ suspects }, at) => ({
      root: roots[at] as number,
      declarations: declarations[at] ?? [],
      suspects,
    }))
  }
  const answer = ({ root, declarations, suspects }: Asked): Answer => {
    onProgress()
    const types = references.closure(declarations, ({ target }) => references.isType(target))
    const near = references.closure(types, ({ isInFunction }) => !isInFunction)
    const all = references.closure(near)

    const aliases = aliasesAmong(api, graph, types, graph.reachable([root]))
    const nodes = graph.reachable([root, ...aliases.map(([, id]) => id)])
    const { forms, untraced } = undeclaredKeys.trace(nodes, types, near, all)
    const renumber = withForms(graph, nodes, forms)
    const query = [...types].flatMap((it) => references.contentsOf(it).queries).find(readsSchema)
    return {
      root: renumber(root),
      aliases: aliases.map(([alias, id]) => [alias, renumber(id)]),
      errors: doubts.errorsFor(graph.reachable([root]), all, suspects),
      schema: query ? placeOf(query) : null,
      untraced,
      files: [...new Set([...all].map((it) => it.getSourceFile().fileName))],
    }
  }
  const answers: Answer[] = []
  while (answers.length < questions.length) {
    answers.push(...prepare(questions.slice(answers.length, answers.length + BATCH_SIZE)).map(answer))
  }
  const files = api.fileNames()
  const reads = {
    files: files.filter((it) => !isLibrary(it)),
    libraries: files.filter(isLibrary),
    probes: [...api.probes],
  }
  return { answered: { nodes: graph.nodes, answers, reads } }
}

function nameAt(api: Api, { file, offset }: Place): Node {
  const source = api.sourceFile(file)
  if (!source) throw new Error(`${file} is not part of its program`)
  return nodeAt(source, offset)
}

function declaredBy(api: Api, name: Node): TsSymbol {
  // A class that is exported by default may have no name.
  const symbol = api.symbolAt(name) ?? api.symbolOf(api.typeAt(name.parent))
  if (!symbol) throw new Error(`it finds no type \`${name.getText()}\` in ${name.getSourceFile().fileName}`)
  return symbol
}

/** The aliases whose types are among `nodes`, which name them, and those with tags, whose types are added. */
function aliasesAmong(api: Api, graph: Graph, types: Set<Declaration>, nodes: Set<number>): [Place, number][] {
  return [...types].flatMap((alias): [Place, number][] => {
    if (alias.kind !== api.SyntaxKind.TypeAliasDeclaration || alias.typeParameters || !alias.name) return []
    const type = api.declaredTypeOf(declaredBy(api, alias.name))
    const hasTags = triviaOf(alias).includes('@') && !isUnchecked(alias)
    const id = hasTags ? graph.add([type])[0] : graph.idOf(type)
    return id !== undefined && (hasTags || nodes.has(id)) ? [[placeOfName(alias), id]] : []
  })
}

/** What is traced for one question must not change the answer to another, so it gets a copy of its nodes. */
function withForms(graph: Graph, nodes: Set<number>, forms: Map<number, ObjectForm>): (id: number) => number {
  if (forms.size === 0) return (id) => id
  const copies = new Map([...nodes].map((id, at) => [id, graph.nodes.length + at]))
  const renumber = (id: number): number => copies.get(id) ?? id
  for (const id of nodes) {
    const { form, declared, children } = graph.node(id)
    graph.push({ form: forms.get(id) ?? form, declared, children: children.map(renumber) })
  }
  return renumber
}

/** For `typeof a.b`, the nodes `a.b` and `a`. */
function namesIn(query: Node & { exprName?: Node }): Node[] {
  const names: Node[] = []
  for (let name: (Node & { left?: Node }) | undefined = query.exprName; name; name = name.left) names.push(name)
  return names
}

/** Tells whether a `typeof` takes something out of a Standard Schema, as `Output<typeof user>` and `typeof user.infer` do. */
function schemaTest(api: Api): (query: Node) => boolean {
  const { SyntaxKind } = api
  const hasKey = memoize((type: Type) => api.checker.getPropertyOfType(type, '~standard') !== undefined)
  // The instances of a generic class or interface all have the same keys.
  const isSchema = (type: Type): boolean => hasKey(isReference(api, type) ? api.targetOf(type) : type)
  return (query) => {
    let outer = query.parent
    while (outer.kind === SyntaxKind.ParenthesizedType) outer = outer.parent
    // As the type of a member, it is the schema itself that is meant.
    const isMember = outer.kind === SyntaxKind.PropertySignature || outer.kind === SyntaxKind.PropertyDeclaration
    return namesIn(query)
      .slice(isMember ? 1 : 0)
      .map(api.typeAt)
      .some(isSchema)
  }
}
