// Answers the questions of one request.
import { type Api, type Declaration, isLibrary, type Node, type Type } from './api.js'
import { Doubts } from './doubts.js'
import { Graph } from './graph.js'
import { isUnchecked } from './objects.js'
import { nodeAt, placeOf, placeOfName, triviaOf } from './places.js'
import type { Answer, ObjectForm, Place, Question, Reply } from './protocol.js'
import { References } from './references.js'
import { UndeclaredKeys } from './undeclared-keys.js'

export function answerAll(api: Api, questions: Question[], onProgress: () => void): Reply {
  const graph = new Graph(api)
  const references = new References(api)
  const doubts = new Doubts(api, graph, references)
  const undeclaredKeys = new UndeclaredKeys(api, graph, references)

  const answer = ({ place, isSuspect }: Question): Answer => {
    onProgress()
    const { type, declarations } = declaredAt(api, place)
    const types = references.closure(declarations, ({ target }) => references.isType(target))
    const near = references.closure(types, ({ isInFunction }) => !isInFunction)
    const all = references.closure(near)

    const root = graph.add(type)
    const aliases = aliasesAmong(api, graph, types, graph.reachable([root]))
    const nodes = graph.reachable([root, ...aliases.map(([, id]) => id)])
    const { forms, untraced } = undeclaredKeys.trace(nodes, near, all)
    const renumber = withForms(graph, nodes, forms)
    const query = [...types].flatMap((it) => references.contentsOf(it).queries).find((it) => readsSchema(api, it))
    return {
      root: renumber(root),
      aliases: aliases.map(([alias, id]) => [alias, renumber(id)]),
      errors: doubts.errorsFor(graph.reachable([root]), types, all, isSuspect),
      schema: query ? placeOf(query) : null,
      untraced,
    }
  }
  const answers = questions.map(answer)
  const files = api.fileNames()
  const libraries = files.filter(isLibrary)
  return { answered: { nodes: graph.nodes, answers, files: files.filter((it) => !isLibrary(it)), libraries } }
}

function declaredAt(api: Api, { file, offset }: Place): { type: Type; declarations: Declaration[] } {
  const source = api.sourceFile(file)
  if (!source) throw new Error(`${file} is not part of its program`)
  const name = nodeAt(source, offset)
  // A class that is exported by default may have no name.
  const symbol = api.symbolsAt([name])[0] ?? api.symbolOf(api.checker.getTypeAtLocation(name.parent))
  if (!symbol) throw new Error(`it finds no type at byte ${offset} of ${file}`)
  return { type: api.checker.getDeclaredTypeOfSymbol(symbol), declarations: api.declarationsOf(symbol) }
}

/** The aliases whose types are among `nodes`, which name them, and those with tags, whose types are added. */
function aliasesAmong(api: Api, graph: Graph, types: Set<Declaration>, nodes: Set<number>): [Place, number][] {
  return [...types].flatMap((alias): [Place, number][] => {
    if (alias.kind !== api.SyntaxKind.TypeAliasDeclaration || alias.typeParameters || !alias.name) return []
    const type = api.checker.getTypeAtLocation(alias.name)
    const hasTags = triviaOf(alias).includes('@') && !isUnchecked(alias)
    const id = hasTags ? graph.add(type) : graph.idOf(type)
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

/** Whether a `typeof` takes something out of a Standard Schema, as `Output<typeof user>` and `typeof user.infer` do. */
function readsSchema(api: Api, query: Node & { exprName?: Node }): boolean {
  const { SyntaxKind, checker } = api
  const isSchema = (node: Node): boolean =>
    checker.getPropertyOfType(checker.getTypeAtLocation(node), '~standard') !== undefined
  let outer = query.parent
  while (outer.kind === SyntaxKind.ParenthesizedType) outer = outer.parent
  // As the type of a member, it is the schema itself that is meant.
  const isMember = outer.kind === SyntaxKind.PropertySignature || outer.kind === SyntaxKind.PropertyDeclaration
  let name: (Node & { left?: Node }) | undefined = query.exprName
  if (name && !isMember && isSchema(name)) return true
  for (name = name?.left; name; name = name.left) if (isSchema(name)) return true
  return false
}
