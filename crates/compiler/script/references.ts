// Which of the project's declarations a declaration is built from, by the names that it mentions.
import { type Api, type Declaration, isInstalled, type Node, type TsSymbol } from './api.js'
import { indexedKeyOf, isUnchecked } from './origins.js'

export interface Reference {
  target: Declaration
  /** Whether it stands in a function, which may only pass the target by. */
  isInFunction: boolean
}

export interface Contents {
  references: Reference[]
  /** The imports and re-exports that it mentions and that lead nowhere. */
  brokenImports: Node[]
  /** The names in it that mean nothing. */
  unresolved: Node[]
  /** What its object literals spread. */
  spreads: Node[]
  /** The keys that it picks out of types, as in `User['name']`. */
  indexedKeys: string[]
  /** Its `typeof` types. */
  queries: Node[]
  objectLiterals: Declaration[]
}

/** An identifier, or a shorthand property, in a declaration. */
interface Mention {
  name: Node
  from: Declaration
  isInFunction: boolean
}

/** How many re-exports are followed on the way to a broken one. */
const MAX_ALIASES = 100

/** Names that need no declaration. */
const UNDECLARED = ['undefined', 'const', 'this', 'arguments', 'globalThis']

export class References {
  readonly #contents: Map<Declaration, Contents> = new Map()
  readonly #api: Api

  constructor(api: Api) {
    this.#api = api
  }

  contentsOf(declaration: Declaration): Contents {
    if (!this.#contents.has(declaration)) this.scan([declaration])
    return this.#contents.get(declaration) as Contents
  }

  /** Reads some declarations and all that they lead to, a level at a time so that their names are looked up together. */
  scan(declarations: Declaration[]): void {
    const api = this.#api
    const meaningOf = ({ name }: Mention): TsSymbol | undefined =>
      name.kind === api.SyntaxKind.Identifier ? api.symbolAt(name) : api.shorthandValueOf(name)
    for (let level = declarations; level.length > 0;) {
      const unread = [...new Set(level)].filter((it) => !this.#contents.has(it))
      const mentions = unread.flatMap((it) => this.#read(it))
      const names = mentions.map(({ name }) => name)
      api.prefetch(
        'symbolAt',
        names.filter(({ kind }) => kind === api.SyntaxKind.Identifier),
      )
      api.prefetch(
        'shorthandValueOf',
        names.filter(({ kind }) => kind !== api.SyntaxKind.Identifier),
      )
      const symbols = mentions.map(meaningOf)
      api.prefetch(
        'aliasedBy',
        symbols.flatMap((it) => (it && it.flags & api.SymbolFlags.Alias ? [it] : [])),
      )
      mentions.forEach((mention, at) => this.#follow(mention, symbols[at]))
      level = unread.flatMap((it) => this.contentsOf(it).references.map(({ target }) => target))
    }
  }

  /** Some declarations, and all that they lead to by the references that `follows` accepts. */
  closure(start: Iterable<Declaration>, follows: (reference: Reference) => boolean = () => true): Set<Declaration> {
    const found = new Set(start)
    for (const declaration of found) {
      for (const reference of this.contentsOf(declaration).references) {
        if (follows(reference)) found.add(reference.target)
      }
    }
    return found
  }

  isType({ kind }: Node): boolean {
    const { ClassDeclaration, InterfaceDeclaration, TypeAliasDeclaration } = this.#api.SyntaxKind
    return kind === TypeAliasDeclaration || kind === InterfaceDeclaration || kind === ClassDeclaration
  }

  /** Notes all of a declaration's contents but what its names mean, and gives those names. */
  #read(from: Declaration): Mention[] {
    const { SyntaxKind } = this.#api
    const { ArrowFunction, FunctionDeclaration, FunctionExpression, MethodDeclaration } = SyntaxKind
    const contents: Contents = {
      references: [],
      brokenImports: [],
      unresolved: [],
      spreads: [],
      indexedKeys: [],
      queries: [],
      objectLiterals: [],
    }
    const mentions: Mention[] = []
    const visit = (node: Declaration, isInFunction: boolean): void => {
      const { kind } = node
      if (kind === SyntaxKind.Identifier) {
        if (this.#isReference(node)) mentions.push({ name: node, from, isInFunction })
        return
      }
      if (this.#mayHaveTags(node) && isUnchecked(node)) return
      if (kind === SyntaxKind.SpreadAssignment && node.expression) contents.spreads.push(node.expression)
      if (kind === SyntaxKind.IndexedAccessType) contents.indexedKeys.push(indexedKeyOf(node))
      if (kind === SyntaxKind.TypeQuery) contents.queries.push(node)
      if (kind === SyntaxKind.ObjectLiteralExpression) contents.objectLiterals.push(node)
      if (kind === SyntaxKind.ShorthandPropertyAssignment) mentions.push({ name: node, from, isInFunction })
      const isFunction = [ArrowFunction, FunctionDeclaration, FunctionExpression, MethodDeclaration].includes(kind)
      node.forEachChild((child) => visit(child, isInFunction || isFunction))
    }
    visit(from, false)
    this.#contents.set(from, contents)
    return mentions
  }

  #mayHaveTags(node: Node): boolean {
    const { PropertyAssignment, PropertyDeclaration, PropertySignature } = this.#api.SyntaxKind
    return [PropertyAssignment, PropertyDeclaration, PropertySignature].includes(node.kind) || this.isType(node)
  }

  /** Whether an identifier is looked up in scope, unlike the name of a declaration or a member. */
  #isReference(identifier: Node): boolean {
    const parent: Declaration & { propertyName?: Node } = identifier.parent
    const isMember = parent.kind === this.#api.SyntaxKind.QualifiedName && parent.right === identifier
    return !isMember && parent.name !== identifier && parent.propertyName !== identifier
  }

  #follow(mention: Mention, symbol: TsSymbol | undefined): void {
    const [api, { name, from, isInFunction }] = [this.#api, mention]
    const contents = this.contentsOf(from)
    const target = symbol && symbol.flags & api.SymbolFlags.Alias ? api.aliasedBy(symbol) : symbol
    const files = target ? api.filesOf(target) : []
    // The symbol that the checker makes up for a type that it cannot find has no declaration either.
    if (!target || files.length === 0) {
      if (!UNDECLARED.includes(name.getText())) contents.unresolved.push(name)
      contents.brokenImports.push(...this.#importsOf(symbol))
      return
    }
    if (files.every(isInstalled)) return
    // Of a namespace, only the member that is named counts.
    const access: Declaration = name.parent
    const member = access.kind === api.SyntaxKind.PropertyAccessExpression ? access.name : access.right
    const isQualifier = access.kind === api.SyntaxKind.QualifiedName || access.expression === name
    if (target.flags & api.SymbolFlags.Module && isQualifier && member && member !== name) {
      this.#follow({ ...mention, name: access }, api.symbolAt(member))
      return
    }
    for (let declaration of api.declarationsOf(target)) {
      while (this.#isInPattern(declaration)) declaration = declaration.parent
      const file = declaration.getSourceFile()
      const isInside = file === from.getSourceFile() && declaration.pos >= from.pos && declaration.end <= from.end
      if (!isInside && !isInstalled(file.fileName)) contents.references.push({ target: declaration, isInFunction })
    }
  }

  #isInPattern({ kind }: Node): boolean {
    const { ArrayBindingPattern, BindingElement, ObjectBindingPattern } = this.#api.SyntaxKind
    return kind === BindingElement || kind === ObjectBindingPattern || kind === ArrayBindingPattern
  }

  /** Each name and module specifier in a chain of imports and re-exports. */
  #importsOf(symbol: TsSymbol | undefined): Node[] {
    const api = this.#api
    const found: Node[] = []
    for (let alias = symbol; alias && alias.flags & api.SymbolFlags.Alias && found.length < MAX_ALIASES;) {
      for (const declaration of api.declarationsOf(alias)) {
        let statement: Declaration | undefined = declaration
        while (statement && !statement.moduleSpecifier) statement = statement.parent
        found.push(declaration, statement?.moduleSpecifier ?? declaration)
      }
      alias = api.filesOf(alias).length > 0 ? api.checker.getImmediateAliasedSymbol(alias) : undefined
    }
    return found
  }
}
