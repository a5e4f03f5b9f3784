// TypeScript 5 and 6, which are libraries in this process.
import type ts from 'typescript'
import { type Api, type Declaration, type Loader, noting, type TsSymbol, type Type } from './api.js'
import type { Request } from './protocol.js'

type TypeScript = typeof ts

/** Fields that the compiler has in every version, and does not declare. */
type InternalSymbol = TsSymbol & { parent?: TsSymbol; links?: { checkFlags?: number } }
type InternalHost = ts.CompilerHost & { useSourceOfProjectReferenceRedirect?: () => boolean }
type AnyType = Type & Partial<Record<'target' | 'type' | 'baseType', Type> & Record<'types' | 'typeParameters', Type[]>>

export function classicLoader(compiler: TypeScript): Loader {
  // Parsed and bound files are reused, but no old program: it would also hand on how its imports resolved.
  let parsed = new Map<string, ts.SourceFile>()
  let parsedUnder = ''

  return (request) => {
    const readFile = (path: string): string | undefined => request.overlays[path] ?? compiler.sys.readFile(path)
    const fileExists = (path: string): boolean => path in request.overlays || compiler.sys.fileExists(path)
    const { fileNames, options, projectReferences = [] } = readConfig(compiler, request, { readFile, fileExists })

    const earlier = parsedUnder === JSON.stringify(options) ? parsed : undefined
    parsed = new Map()
    parsedUnder = JSON.stringify(options)
    const probes = new Set<string>()
    const host: InternalHost = {
      ...compiler.createCompilerHost(options),
      readFile,
      fileExists: noting(probes, fileExists),
      directoryExists: noting(probes, compiler.sys.directoryExists),
      realpath: noting(probes, (path) => compiler.sys.realpath?.(path) ?? path),
      getCurrentDirectory: () => request.config.slice(0, request.config.lastIndexOf('/')),
      useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
      getSourceFile(path, settings) {
        const text = readFile(path)
        if (text === undefined) return undefined
        const given = typeof settings === 'object' ? settings : { languageVersion: settings }
        const key = `${given.impliedNodeFormat} ${path}`
        // Comments are read by bagsakan, so only those that make types need parsing. 5.3 brought the setting.
        const parsing = { ...given, jsDocParsingMode: compiler.JSDocParsingMode?.ParseForTypeErrors }
        const known = earlier?.get(key)
        const file = known?.text === text ? known : compiler.createSourceFile(path, text, parsing)
        parsed.set(key, file)
        return file
      },
    }
    return apiOf(compiler, compiler.createProgram({ rootNames: fileNames, options, projectReferences, host }), probes)
  }
}

function readConfig(
  compiler: TypeScript,
  { config }: Request,
  files: Pick<ts.System, 'readFile' | 'fileExists'>,
): ts.ParsedCommandLine {
  const onUnRecoverableConfigFileDiagnostic = ({ messageText }: ts.Diagnostic): never => {
    throw new Error(compiler.flattenDiagnosticMessageText(messageText, '\n'))
  }
  const host = { ...compiler.sys, ...files, onUnRecoverableConfigFileDiagnostic }
  const parsed = compiler.getParsedCommandLineOfConfigFile(config, undefined, host)
  if (!parsed) throw new Error('it cannot read the tsconfig')
  return parsed
}

function apiOf(compiler: TypeScript, program: ts.Program, probes: Set<string>): Api {
  const checker = program.getTypeChecker()
  const { ElementFlags, ObjectFlags, SymbolFlags, SyntaxKind, TypeFlags } = compiler
  return {
    ElementFlags,
    ObjectFlags,
    SymbolFlags,
    SyntaxKind,
    TypeFlags,
    checker,
    probes,
    fileNames: () => program.getSourceFiles().map((file) => file.fileName),
    sourceFile: (path) => program.getSourceFile(path),
    diagnosticsOf: (file) =>
      [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
        .filter(({ category }) => category === compiler.DiagnosticCategory.Error)
        .map(({ start = 0, length = 0, code, messageText }) => {
          const message = typeof messageText === 'string' ? messageText : messageText.messageText
          return { start, end: start + length, code, message }
        }),

    prefetch() {},
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    shorthandValueOf: (node) => checker.getShorthandAssignmentValueSymbol(node),
    aliasedBy: (alias) => checker.getAliasedSymbol(alias),
    typeAt: (node) => checker.getTypeAtLocation(node),
    typeOf: (symbol) => checker.getTypeOfSymbol(symbol),
    declaredTypeOf: (symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    propertiesOf: (type) => checker.getPropertiesOfType(type),
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map(({ keyType, type, isReadonly }) => ({ keyType, valueType: type, isReadonly })),
    argumentsOf: (type) => checker.getTypeArguments(type as ts.TypeReference),
    partsOf: (type: AnyType) => type.types ?? [],

    undefinedType: checker.getUndefinedType(),
    globalNamed: (name) => checker.resolveName(name, undefined, SymbolFlags.Type, false),
    declarationsOf: (symbol) => (symbol.declarations ?? []) as Declaration[],
    filesOf: (symbol) => (symbol.declarations ?? []).map((node) => node.getSourceFile().fileName),
    kindsOf: (symbol) => (symbol.declarations ?? []).map(({ kind }) => kind),
    parentOf: (symbol: InternalSymbol) => symbol.parent,
    checkFlagsOf: (symbol: InternalSymbol) => symbol.links?.checkFlags ?? 0,

    symbolOf: (type) => type.symbol,
    aliasOf: ({ aliasSymbol, aliasTypeArguments }) =>
      aliasSymbol && { symbol: aliasSymbol, isGeneric: Boolean(aliasTypeArguments?.length) },
    aliasArgumentsOf: (type) => type.aliasTypeArguments ?? [],
    targetOf: (type: AnyType) => type.baseType ?? type.target ?? type.type ?? type,
    typeParametersOf: (type: AnyType) => type.typeParameters ?? [],
  }
}
