// What callers of the API and the plugins can set.

export const KINDS = [
  'validate',
  'assert',
  'check',
  'parse',
  'safeParse',
  'coerce',
  'safeCoerce',
  'serialize',
  'schema',
  'coerceSchema',
  'toolSchema',
  'stringify',
  'mock',
] as const

export type Kind = (typeof KINDS)[number]

/** The keys of bagsakan.toml. */
export interface Settings {
  validatorPattern?: string
  sourceFiles?: string | readonly string[]
  validatorFile?: string
  useJsExtensions?: boolean
  followExternalImports?: boolean
  excludePackages?: readonly string[]
  conditions?: readonly string[]
  tsconfig?: string
  include?: readonly (string | { name: string; type?: string; from?: string })[]
  exportAll?: readonly string[]
  patterns?: { [kind in Exclude<Kind, 'validate'>]?: string }
  unknownKeys?: 'allow' | 'reject'
  unchecked?: Readonly<Record<string, readonly string[]>>
  classes?: 'structural' | 'instanceof'
  finiteNumbers?: boolean
  constraintTags?: 'sources' | 'all' | 'none'
  maxDepth?: number
  maxIssues?: number
  locale?: 'en' | 'ja' | 'ru'
  compiler?: 'auto' | 'never' | 'always'
  warnings?: Readonly<Record<string, 'error' | 'warning' | 'off'>>
  reportValues?: boolean
  debug?: boolean
  shortCircuit?: string
}

export interface Options {
  /** The folder from which the root is looked for. By default the current one, or the bundler's. */
  cwd?: string | undefined
  /** The settings file, whose folder becomes the root. */
  configFile?: string | undefined
  /** Settings that win over the file's. */
  config?: Settings | undefined
  /** Whether a warning is an error. */
  denyWarnings?: boolean | undefined
}

export interface GenerateOptions extends Options {
  /** False leaves the disk alone. */
  write?: boolean | undefined
  /** Whether to replace a file that bagsakan did not write. */
  force?: boolean | undefined
}

export interface CompileOptions<Kinds extends Kind = Kind> extends Options {
  /** The package or file that exports the type. */
  from?: string | undefined
  /** All, unless given. */
  kinds?: readonly Kinds[] | undefined
}
