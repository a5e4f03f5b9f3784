// TypeScript 7, which is a native program that its package talks to. Each call is a round trip.
import type ts from 'typescript'
import { type Api, type Declaration, type Enums, type Loader, memoize } from './api.js'
import type { Node, SharedChecker, TsSymbol, Type } from './api.js'
import type { Request } from './protocol.js'

/** What is used of `typescript/sync`, which 7.0 calls `typescript/unstable/sync`. */
export interface SyncModule extends Omit<Enums, 'SyntaxKind'> {
  API: new (options: object) => Server
  DiagnosticCategory: { Error: number }
}

interface Server {
  /** In 7.0. */
  updateSnapshot(changes: object): Snapshot
  /** From 7.1. */
  createSnapshot?(changes: object): Snapshot
}

interface Snapshot {
  update(changes: object): Snapshot
  getProjects(): { configFileName?: string; program: RemoteProgram; checker: RemoteChecker }[]
  dispose(): void
}

interface RemoteProgram {
  getSourceFileNames(): readonly string[]
  getSourceFile(path: string): ts.SourceFile | undefined
  getSyntacticDiagnostics(path: string): readonly RemoteDiagnostic[]
  getSemanticDiagnostics(path: string): readonly RemoteDiagnostic[]
}

interface RemoteDiagnostic {
  pos: number
  end: number
  code: number
  category: number
  text: string
}

interface RemoteChecker extends SharedChecker {
  getSymbolAtLocation(nodes: Node[]): (TsSymbol | undefined)[]
  getTypeOfSymbol(symbols: readonly TsSymbol[]): Type[]
  getIndexInfosOfType(type: Type): readonly { keyType: Type; valueType: Type; isReadonly: boolean }[]
}

interface RemoteSymbol {
  checkFlags: number
  declarations: readonly { path: string; resolve(): Declaration | undefined }[]
  getParent(): TsSymbol | undefined
}

interface RemoteType {
  flags: number
  aliasTypeArguments?: readonly number[]
  getSymbol(): TsSymbol | undefined
  getAliasSymbol(): TsSymbol | undefined
  getTypes(): readonly Type[]
  getTarget(): Type
  getBaseType(): Type
  getTypeParameters(): readonly Type[]
}

const remoteSymbol = (symbol: TsSymbol): RemoteSymbol => symbol as unknown as RemoteSymbol
const remoteType = (type: Type): RemoteType => type as unknown as RemoteType

export function nativeLoader(module: SyncModule, SyntaxKind: Enums['SyntaxKind']): Loader {
  const open = 'createSnapshot' in module.API.prototype ? openWithLayer(module) : openWithCallbacks(module)
  let snapshot: Snapshot | undefined
  return (request) => {
    const earlier = snapshot
    snapshot = open(request, earlier)
    earlier?.dispose()
    const project = snapshot.getProjects().find((it) => it.configFileName === request.config)
    if (!project) throw new Error('it cannot read the tsconfig')
    return apiOf(module, SyntaxKind, project.program, project.checker)
  }
}

type Opener = (request: Request, earlier: Snapshot | undefined) => Snapshot

/** A snapshot that has no base looks at the disk anew, while the server keeps the files that it has parsed. */
function openWithLayer(module: SyncModule): Opener {
  const server = new module.API({})
  return ({ config, overlays }) => {
    const changes = { openProjects: [config], fileSystem: { kind: 'layer', files: overlays } }
    return (server.createSnapshot ?? server.updateSnapshot).call(server, changes)
  }
}

/** 7.0 has no overlays, so it asks this process about each file. `undefined` sends it to the disk. */
function openWithCallbacks(module: SyncModule): Opener {
  let texts: Request['overlays'] = {}
  const fs = { readFile: (path: string) => texts[path], fileExists: (path: string) => path in texts || undefined }
  const server = new module.API({ fs })
  return ({ config, overlays }, earlier) => {
    texts = overlays
    // Closing the project is the one way to have every import resolved again.
    if (earlier) server.updateSnapshot({ closeProjects: [config], fileChanges: { invalidateAll: true } }).dispose()
    return server.updateSnapshot({ openProjects: [config] })
  }
}

function apiOf(
  { ElementFlags, ObjectFlags, SymbolFlags, TypeFlags, DiagnosticCategory }: SyncModule,
  SyntaxKind: Enums['SyntaxKind'],
  program: RemoteProgram,
  checker: RemoteChecker,
): Api {
  return {
    ElementFlags,
    ObjectFlags,
    SymbolFlags,
    SyntaxKind,
    TypeFlags,
    checker,
    fileNames: () => program.getSourceFileNames(),
    sourceFile: (path) => program.getSourceFile(path),
    diagnosticsOf: ({ fileName }) =>
      [...program.getSyntacticDiagnostics(fileName), ...program.getSemanticDiagnostics(fileName)]
        .filter(({ category }) => category === DiagnosticCategory.Error)
        .map(({ pos, end, code, text }) => ({ start: pos, end, code, message: text })),

    symbolsAt: (nodes) => (nodes.length > 0 ? checker.getSymbolAtLocation(nodes) : []),
    typesOf: (symbols) => (symbols.length > 0 ? checker.getTypeOfSymbol(symbols) : []),
    declarationsOf: memoize((symbol) => remoteSymbol(symbol).declarations.flatMap((it) => it.resolve() ?? [])),
    filesOf: (symbol) => remoteSymbol(symbol).declarations.map(({ path }) => path),
    parentOf: (symbol) => remoteSymbol(symbol).getParent(),
    checkFlagsOf: (symbol) => remoteSymbol(symbol).checkFlags,

    symbolOf: (type) => remoteType(type).getSymbol(),
    aliasOf(type) {
      const symbol = remoteType(type).getAliasSymbol()
      return symbol && { symbol, isGeneric: Boolean(remoteType(type).aliasTypeArguments?.length) }
    },
    partsOf: (type) => remoteType(type).getTypes(),
    targetOf: (type) => remoteType(type)[type.flags & TypeFlags.Substitution ? 'getBaseType' : 'getTarget'](),
    typeParametersOf: (type) => remoteType(type).getTypeParameters(),
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map((it) => ({ key: it.keyType, value: it.valueType, readonly: it.isReadonly })),
  }
}
