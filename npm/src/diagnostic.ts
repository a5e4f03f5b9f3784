// What goes wrong in a project, as the API reports it.

/** Relative to the root, 1-based and in characters. All three are null where there is no place. */
export interface Place {
  file: string | null
  line: number | null
  column: number | null
}

/** The same as an entry of `--format json`. */
export interface Diagnostic extends Place {
  severity: 'error' | 'warning'
  /** Stable, unlike the message. */
  code: string
  message: string
  help: string | null
  related: (Place & { message: string })[]
}

/** Its message shows the errors as the command line does. */
export class BagsakanError extends Error {
  override name = 'BagsakanError'
  /** The errors and the warnings. Empty if the fault is not the project's: a missing addon, or a bug in bagsakan. */
  readonly diagnostics: Diagnostic[]

  constructor(message: string, diagnostics: Diagnostic[], options?: { cause: unknown }) {
    super(message, options)
    this.diagnostics = diagnostics
  }
}
