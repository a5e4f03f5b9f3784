// Lists the types to try from a package.
import ts from 'typescript'
import type { Project } from '../tests/support/project.ts'
import type { Package } from './packages.ts'

export const TYPES_FILE = 'src/types.ts'
const DEEPEST_NAMESPACE = 6

/** One line, so that a type's number gives its line. */
export function importsOf({ name, modules = [name] }: Package): string {
  return modules.map((module, at) => `import type * as P${at || ''} from '${module}'`).join('; ')
}

function needsArguments({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((node) => {
    const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isClassLike(node)
    return isType && node.typeParameters?.some((parameter) => !parameter.default)
  })
}

/** Breadth first, so that a type that is exported twice goes by its shorter name. */
function exportedTypes(checker: ts.TypeChecker, modules: [ts.Symbol, string][]): string[] {
  const seen = new Set<ts.Symbol>()
  const names: string[] = []
  const queue = [...modules]
  for (const [module, prefix] of queue) {
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      if (seen.has(symbol) || symbol.flags & ts.SymbolFlags.EnumMember) continue
      seen.add(symbol)
      const name = `${prefix}.${exported.name}`
      if (symbol.flags & ts.SymbolFlags.Type && !needsArguments(symbol)) names.push(name)
      if (symbol.flags & ts.SymbolFlags.Module && name.split('.').length <= DEEPEST_NAMESPACE) queue.push([symbol, name])
    }
  }
  return names
}

/** Every exported type that needs no arguments, and then the package's own list. */
export function typesOf(project: Project, subject: Package): string[] {
  if (subject.isAwkward) return [...new Set(subject.applied)]
  project.write(TYPES_FILE, `${importsOf(subject)}\ntype Table = ${subject.table ?? '{}'}\n`)
  const program = project.program()
  const checker = program.getTypeChecker()
  const { statements } = program.getSourceFile(project.path(TYPES_FILE)) as ts.SourceFile
  const modules = statements.filter(ts.isImportDeclaration).map(({ moduleSpecifier }, at): [ts.Symbol, string] => {
    const module = checker.getSymbolAtLocation(moduleSpecifier)
    if (!module) throw new Error(`the compiler cannot resolve ${moduleSpecifier.getText()}`)
    return [module, `P${at || ''}`]
  })
  const table = checker.getTypeAtLocation(statements.at(-1) as ts.Node).getProperties()
  const rows = table.map(({ name }) => `${subject.table}[${JSON.stringify(name)}]`)
  const exported = exportedTypes(checker, modules).filter((_, at) => at % (subject.stride ?? 1) === 0)
  return [...exported, ...rows, ...(subject.applied ?? [])]
}
