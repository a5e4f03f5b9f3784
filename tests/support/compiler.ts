// The TypeScript compiler as the tests use it: option sets, and programs that share their library files.
import path from 'node:path'
import ts from 'typescript'

/** `compilerOptions` as a tsconfig.json spells them. */
export type JsonOptions = Record<string, unknown>

export const BASE_OPTIONS: JsonOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  skipLibCheck: true,
  noEmit: true,
  types: [],
}

/** Every strictness flag that leaves the meaning of the project's own types alone. */
export const STRICTEST: ts.CompilerOptions = {
  strict: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  erasableSyntaxOnly: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
}

/** The text of a tsconfig.json with the base options; an option set to `undefined` is left out. */
export function tsconfig(options: JsonOptions = {}, include: string[] = ['src']): string {
  return JSON.stringify({ compilerOptions: { ...BASE_OPTIONS, ...options }, include }, null, 2)
}

const LIBRARY_FOLDER = path.dirname(ts.getDefaultLibFilePath({}))
// Parsing and binding lib.dom.d.ts costs more than everything else in a small program.
const libraryFiles = new Map<string, ts.SourceFile | undefined>()

/** The program of a tsconfig.json, plus `extraRoots`. All paths are absolute. */
export function createProgram(configFile: string, overrides: ts.CompilerOptions, extraRoots: string[]): ts.Program {
  const config = ts.getParsedCommandLineOfConfigFile(configFile, overrides, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      throw new Error(describeDiagnostic(diagnostic))
    },
  })
  if (!config) throw new Error(`cannot read ${configFile}`)

  const host = ts.createCompilerHost(config.options)
  const parse = host.getSourceFile
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  host.getCurrentDirectory = () => path.dirname(configFile)
  host.getSourceFile = (name, ...rest) => {
    if (path.relative(LIBRARY_FOLDER, path.dirname(name)) !== '') return parse(name, ...rest)
    if (!libraryFiles.has(name)) libraryFiles.set(name, parse(name, ...rest))
    return libraryFiles.get(name)
  }
  return ts.createProgram([...config.fileNames, ...extraRoots], config.options, host)
}

/** The compiler's complaints about one file of a program. */
export function diagnose(program: ts.Program, fileName: string): ts.Diagnostic[] {
  const file = program.getSourceFile(fileName)
  if (!file) throw new Error(`${fileName} is not part of the program`)
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
}

/** The 1-based line of a diagnostic, or 0 if it has no place. */
export function lineOf({ file, start }: ts.Diagnostic): number {
  return file && start !== undefined ? file.getLineAndCharacterOfPosition(start).line + 1 : 0
}

export function describeDiagnostic(diagnostic: ts.Diagnostic): string {
  const place = diagnostic.file ? `${path.basename(diagnostic.file.fileName)}:${lineOf(diagnostic)} ` : ''
  return `${place}TS${diagnostic.code} ${ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ')}`.slice(0, 400)
}
