// Which of the project's declarations a declaration is built from, by the names that it mentions.
import { type Api, type Declaration, isInstalled, memoize, type Node, type TsSymbol } from './api.js'
import { isUnchecked } from './objects.js'

export interface Reference {
  target: Declaration
  /** Whether it stands in a function, which may only pass the target by. */
  isInFunction: boolean
}

export interface Contents {
  references: Reference[]
  /** The imports and re-exports that it mentions and that lead nowhere. */
  brokenImports: Node[]
  /** Whether it mentions a name that means nothing. */
  hasUnresolvedName: boolean
  /** Its `typeof` types. */
  queries: Node[]
  objectLiterals: Declaration[]
}

/** How many re-exports are followed on the way to a broken one. */
const MAX_ALIASES = 100

export class References {
  readonly contentsOf: (declaration: Declaration) => Contents = memoize((it) => this.#scan(it))
  readonly #resolve: (alias: TsSymbol) => TsSymbol = memoize((it) => this.#api.checker.getAliasedSymbol(it))
  readonly #api: Api

  constructor(api: Api) {
    this.#api = api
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

  #scan(declaration: Declaration): Contents {
    const { SyntaxKind, checker } = this.#api
    const { ArrowFunction, FunctionDeclaration, FunctionExpression, MethodDeclaration } = SyntaxKind
    const contents: Contents = {
      references: [],
      brokenImports: [],
      hasUnresolvedName: false,
      queries: [],
      objectLiterals: [],
    }
    const names: [Node, boolean][] = []
    const visit = (node: Declaration, isInFunction: boolean): void => {
      const { kind } = node
      if (kind === SyntaxKind.Identifier) {
        if (this.#isReference(node)) names.push([node, isInFunction])
        return
      }
      if (this.#mayHaveTags(node) && isUnchecked(node)) return
      if (kind === SyntaxKind.TypeQuery) contents.queries.push(node)
      if (kind === SyntaxKind.ObjectLiteralExpression) contents.objectLiterals.push(node)
      if (kind === SyntaxKind.ShorthandPropertyAssignment) {
        this.#follow(contents, declaration, node, checker.getShorthandAssignmentValueSymbol(node), isInFunction)
      }
      const isFunction = [ArrowFunction, FunctionDeclaration, FunctionExpression, MethodDeclaration].includes(kind)
      node.forEachChild((child) => visit(child, isInFunction || isFunction))
    }
    visit(declaration, false)
    const symbols = this.#api.symbolsAt(names.map(([name]) => name))
    names.forEach(([name, isInFunction], at) => this.#follow(contents, declaration, name, symbols[at], isInFunction))
    return contents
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

  #follow(contents: Contents, from: Node, name: Node, symbol: TsSymbol | undefined, isInFunction: boolean): void {
    const api = this.#api
    const target = symbol && symbol.flags & api.SymbolFlags.Alias ? this.#resolve(symbol) : symbol
    const files = target ? api.filesOf(target) : []
    if (!target || files.length === 0) {
      contents.hasUnresolvedName ||= !['undefined', 'const', 'this', 'arguments', 'globalThis'].includes(name.getText())
      contents.brokenImports.push(...this.#importsOf(symbol))
      return
    }
    if (files.every(isInstalled)) return
    // Of a namespace, only the member that is named counts.
    const access: Declaration = name.parent
    const member = access.kind === api.SyntaxKind.PropertyAccessExpression ? access.name : access.right
    const isQualifier = access.kind === api.SyntaxKind.QualifiedName || access.expression === name
    if (target.flags & api.SymbolFlags.Module && isQualifier && member && member !== name) {
      const inner = api.symbolsAt([member])[0]
      this.#follow(contents, from, access, inner, isInFunction)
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
