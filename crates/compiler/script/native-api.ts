// TypeScript 7, which is a native program that its package talks to. Each call is a round trip.
import type ts from 'typescript'
import { type Api, type Declaration, type Enums, type Loader, memoize, noting } from './api.js'
import type { SharedChecker, TsSymbol, Type } from './api.js'
import { type Batcher, remoteLookups, type RemoteMethods } from './native-lookups.js'
import type { Request } from './protocol.js'

/** What is used of `typescript/sync`, which 7.0 calls `typescript/unstable/sync`. */
export interface SyncModule extends Omit<Enums, 'SyntaxKind'> {
  API: new (options: object) => Server
  DiagnosticCategory: { Error: number }
}

interface Server extends Batcher {
  /** In 7.0. */
  updateSnapshot(changes: object): Snapshot
  /** From 7.1. */
  createSnapshot(changes: object): Snapshot
  close(): void
}

interface Snapshot {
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

type RemoteChecker = SharedChecker &
  RemoteMethods & {
    getUndefinedType(): Type
    resolveName(name: string, meaning: number): TsSymbol | undefined
  }

interface RemoteSymbol {
  checkFlags: number
  declarations: readonly { path: string; kind: number; resolve(): Declaration | undefined }[]
  getParent(): TsSymbol | undefined
}

interface RemoteType {
  flags: number
  aliasTypeArguments?: readonly number[]
  getSymbol(): TsSymbol | undefined
  getAliasSymbol(): TsSymbol | undefined
  getAliasTypeArguments(): readonly Type[]
  getTarget(): Type
  getBaseType(): Type
  getTypeParameters(): readonly Type[]
}

const remoteSymbol = (symbol: TsSymbol): RemoteSymbol => symbol as unknown as RemoteSymbol
const remoteType = (type: Type): RemoteType => type as unknown as RemoteType

/** `useDisk` is `serverFS.useOS` of `typescript/fs`, by which a callback leaves its work to the server. */
export function nativeLoader(module: SyncModule, SyntaxKind: Enums['SyntaxKind'], useDisk?: symbol): Loader {
  const probes = new Set<string>()
  const open = useDisk ? openWithLayer(module, probes, useDisk) : openWithCallbacks(module, probes)
  return (request) => {
    probes.clear()
    const [server, snapshot] = open(request)
    const project = snapshot.getProjects().find((it) => it.configFileName === request.config)
    if (!project) throw new Error('it cannot read the tsconfig')
    return { ...apiOf(module, SyntaxKind, server, project.program, project.checker), probes }
  }
}

/** Gives a snapshot of the files as they are now, and lets go of the last. */
type Opener = (request: Request) => [Server, Snapshot]

/** A snapshot that has no base looks at the disk anew, while the server keeps the files that it has parsed. */
function openWithLayer(module: SyncModule, probes: Set<string>, useDisk: symbol): Opener {
  const note = noting(probes, () => useDisk)
  const others = ['getAccessibleEntries', 'readFile', 'removeFile', 'stat', 'writeFile'].map((name) => [name, useDisk])
  const fs = { ...Object.fromEntries(others), fileExists: note, directoryExists: note, realpath: note }
  const server = new module.API({ fs })
  let snapshot: Snapshot | undefined
  return ({ config, overlays }) => {
    const earlier = snapshot
    snapshot = server.createSnapshot({ openProjects: [config], fileSystem: { kind: 'layer', files: overlays } })
    earlier?.dispose()
    return [server, snapshot]
  }
}

/** 7.0 has no overlays, so it asks this process about each file. `undefined` sends it to the disk. */
function openWithCallbacks(module: SyncModule, probes: Set<string>): Opener {
  const note = noting(probes, () => undefined)
  let server: Server | undefined
  return ({ config, overlays }) => {
    // A server goes on using a tsconfig that it has read, even when told that all files have changed.
    server?.close()
    const readFile = (path: string): string | undefined => overlays[path]
    const fileExists = (path: string): true | undefined => path in overlays || note(path)
    server = new module.API({ fs: { readFile, fileExists, directoryExists: note, realpath: note } })
    return [server, server.updateSnapshot({ openProjects: [config] })]
  }
}

function apiOf(
  { ElementFlags, ObjectFlags, SymbolFlags, TypeFlags, DiagnosticCategory }: SyncModule,
  SyntaxKind: Enums['SyntaxKind'],
  server: Server,
  program: RemoteProgram,
  checker: RemoteChecker,
): Omit<Api, 'probes'> {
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

    ...remoteLookups(server, checker),

    undefinedType: checker.getUndefinedType(),
    globalNamed: (name) => checker.resolveName(name, SymbolFlags.Type),
    declarationsOf: memoize((symbol) => remoteSymbol(symbol).declarations.flatMap((it) => it.resolve() ?? [])),
    filesOf: (symbol) => remoteSymbol(symbol).declarations.map(({ path }) => path),
    kindsOf: (symbol) => remoteSymbol(symbol).declarations.map(({ kind }) => kind),
    parentOf: (symbol) => remoteSymbol(symbol).getParent(),
    checkFlagsOf: (symbol) => remoteSymbol(symbol).checkFlags,

    symbolOf: (type) => remoteType(type).getSymbol(),
    aliasOf(type) {
      const symbol = remoteType(type).getAliasSymbol()
      return symbol && { symbol, isGeneric: Boolean(remoteType(type).aliasTypeArguments?.length) }
    },
    aliasArgumentsOf: (type) => remoteType(type).getAliasTypeArguments(),
    targetOf: (type) => remoteType(type)[type.flags & TypeFlags.Substitution ? 'getBaseType' : 'getTarget'](),
    typeParametersOf: (type) => remoteType(type).getTypeParameters(),
  }
}
