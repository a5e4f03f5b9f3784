// Runs code that was generated in memory, together with the modules of the user's that it imports.
import { compileFunction } from 'node:vm'
import type { createJiti } from 'jiti'

/** A generated module, as the body of a function that takes its imports and returns its exports. */
export interface Script {
  body: string
  imports: ScriptImport[]
  /** The file that the imports are relative to. It need not exist. */
  file: string
  tsconfig: string | null
}

export interface ScriptImport {
  local: string
  from: string
  /** The source file that `from` means to the compiler, unless that only holds declarations. */
  path: string | null
  /** `null` for the module as a whole. */
  name: string | null
}

export interface LoadOptions {
  /** Whether Node's own loader gets the first try, so that a class is the one that the caller has imported. */
  sharesModules?: boolean
}

type Jiti = ReturnType<typeof createJiti>

/** Sources come first, as they do for the compiler: JavaScript beside them is an old build. */
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json']

/** The exports of a script. Nothing is written to disk. */
export async function load(
  script: Script,
  { sharesModules = true }: LoadOptions = {},
): Promise<Record<string, unknown>> {
  const values: unknown[] = []
  let loader: Jiti | undefined
  for (const entry of script.imports) {
    loader ??= await createLoader(script, sharesModules)
    values.push(await importValue(loader, entry))
  }
  const parameters = script.imports.map(({ local }) => local)
  return compileFunction(script.body, parameters, { filename: 'bagsakan:generated' })(...values) as Record<
    string,
    unknown
  >
}

async function createLoader({ file, tsconfig }: Script, tryNative: boolean): Promise<Jiti> {
  const { createJiti } = await import('jiti')
  return createJiti(file, {
    extensions: EXTENSIONS,
    fsCache: false,
    jsx: { runtime: 'automatic' },
    tryNative,
    tsconfigPaths: tsconfig ?? false,
  })
}

async function importValue(loader: Jiti, { from, path, name }: ScriptImport): Promise<unknown> {
  let module: Record<string, unknown>
  try {
    // A package is loaded as Node finds it; its sources serve if it has not been built.
    const built = from.startsWith('.') ? undefined : loader.esmResolve(from, { try: true })
    module = await loader.import(built === undefined ? (path ?? from) : from)
  } catch (cause) {
    throw new Error(`cannot load ${from}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
  }
  const value = name === null ? module : module[name]
  if (value === undefined) throw new Error(`cannot load ${from}: at run time it has no export \`${name}\``)
  return value
}
