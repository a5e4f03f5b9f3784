// A value read from a data file, and where each of its parts is written.

/** Offsets into the text that was parsed. */
export interface Range {
  start: number
  end: number
}

export interface Spot extends Range {
  /** The key that this is the value of. */
  key?: Range | undefined
  /** By key, or by index as text. */
  children?: () => ReadonlyMap<string, Spot>
}

export interface Document {
  value: unknown
  /** Called only when there is an issue to place. */
  spot: () => Spot
}

interface FlawDetails {
  code?: 'syntax-error' | 'limit-exceeded' | 'unreadable-file'
  at?: Range
  help?: string | undefined
  isWarning?: boolean
}

/** What is wrong with a text itself, whatever the type. */
export class Flaw extends Error {
  readonly details: FlawDetails

  constructor(message: string, details: FlawDetails) {
    super(message)
    this.details = details
  }
}

/** Reads a text's documents. A flaw that is thrown ends the text; one that is listed does not. */
export type Parser = (text: string) => Iterable<Document | Flaw>

export function point(offset: number): Range {
  return { start: offset, end: offset + 1 }
}

/** As `JSON.parse` does it: `__proto__` is a key like any other. */
export function setOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
}

export function isContainer(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype)
  )
}
