// The messages between bagsakan and this script, a line of JSON each.
// crates/project/src/answers/ has the same types in Rust, and says what each field means to bagsakan.

export interface Request {
  /** The folder of the project's `typescript` package. */
  compiler: string
  /** The tsconfig to load, which is one of `overlays`. */
  config: string
  /** Texts that stand in for files, by path. */
  overlays: Record<string, string>
  questions: Question[]
}

/** Asks for the type that is declared at a place. */
export interface Question {
  place: Place
  /** Where bagsakan found what look like errors in it. */
  suspects: Place[]
}

export type Reply =
  'ready' | 'progress' | { failed: string } | { answered: { nodes: GraphNode[]; answers: Answer[]; reads: Reads } }

/** What the compiler has looked at. */
export interface Reads {
  /** The files of its program, apart from `libraries`. */
  files: string[]
  libraries: string[]
  /** The paths that it tried while resolving imports, whether or not anything is there. */
  probes: string[]
}

/** Offsets count bytes of UTF-8. */
export interface Place {
  file: string
  offset: number
}

export interface Answer {
  root: number
  /** The aliases on the way from the question to its parts, with their nodes. */
  aliases: [Place, number][]
  /** The compiler's errors, if they cast doubt on the type. */
  errors: CompilerError[]
  /** Where the type takes the output of a Standard Schema. */
  schema: Place | null
  /** Keys with tags that may have been meant for this type, and could not be traced to it. */
  untraced: Origin[]
  /** The project's files whose declarations it is built from. */
  files: string[]
}

export interface CompilerError {
  place: Place
  end: number
  message: string
}

export interface GraphNode {
  form: Form
  /** The interface, class or alias that it is an instance of. */
  declared: { place: Place; isGeneric: boolean } | null
  children: number[]
}

export type Form =
  | { kind: 'keyword'; name: Keyword }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'string' | 'number' | 'bigint'; value: string }
  | { kind: 'enumMember'; place: Place; owner: Place; name: string }
  | { kind: 'uniqueSymbol'; symbol: UniqueSymbol }
  | { kind: 'template'; texts: string[] }
  | { kind: 'stringMapping'; name: string }
  | { kind: 'union' | 'intersection' | 'error' | 'endless' | 'generic' | 'illFormedText' }
  | { kind: 'array'; readonly: boolean }
  | { kind: 'tuple'; elements: ElementKind[]; readonly: boolean }
  | { kind: 'global'; path: string[] }
  | ObjectForm

export type Keyword =
  | 'any'
  | 'unknown'
  | 'never'
  | 'void'
  | 'undefined'
  | 'missing'
  | 'null'
  | 'string'
  | 'number'
  | 'bigint'
  | 'symbol'
  | 'object'

export type ElementKind = 'required' | 'optional' | 'rest'

/** Its children are the type of each property, then the key and value of each index signature, then its bases. */
export interface ObjectForm {
  kind: 'object'
  properties: Property[]
  /** Whether each index signature is read-only. */
  indexes: boolean[]
  isCallable: boolean
  isConstructor: boolean
  isClassInstance: boolean
}

export interface Property {
  origins: Origin[]
  key: Key
  optional: boolean
  readonly: boolean
  visibility: 'public' | 'protected' | 'private'
  member: 'field' | 'method' | 'accessor' | 'mappedMethod'
}

export type Key = { text: string } | { private: string } | { symbol: UniqueSymbol }

export interface UniqueSymbol {
  name: string
  isWellKnown: boolean
  place: Place | null
  /** The class of which it is a static property. */
  owner: Place | null
}

/** A declaration that a property comes from. */
export interface Origin {
  /** Of its name. */
  place: Place
  /** Where the comments before it start and end. */
  trivia: [number, number]
  /** Where the type starts and ends that is written for it. */
  annotation: [number, number] | null
  /** Whether the property took only its name from there, and not its value. */
  isNameOnly: boolean
}
