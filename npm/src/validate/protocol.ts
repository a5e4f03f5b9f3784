// What passes between the executable and this script. The other end is crates/bagsakan/src/cli/validate/runner.rs.
import { writeSync } from 'node:fs'
import type { Script } from './load.ts'

export type Format = 'json' | 'jsonc' | 'jsonl' | 'yaml' | 'toml'
export type Path = (string | number)[]

/** One step of `--at`. `null` stands for every item. */
export interface Step {
  key: string | number | null
  optional: boolean
}

export interface Job {
  script: Script
  /** Each names an export of the script, and the values that it is to be called with. */
  checks: { function: string; steps: Step[] }[]
  /** A path of `null` is standard input. */
  files: { path: string | null; format: Format }[]
}

/** Where a finding is, with the text of its line around it. */
export interface Place {
  line: number
  column: number
  /** Empty too if the line is too long to show. */
  before: string
  marked: string
  after: string
}

/** What tells the members of a union apart: an object's keys, with those of its values that may be literals. */
export type Outline = Record<string, unknown>

export interface Finding {
  code: string
  message: string
  help?: string | undefined
  isWarning?: boolean
  place?: Place | undefined
  issue?: {
    check: number
    /** From the top of the document. The first `depth` steps lead to the value that was checked. */
    path: Path
    depth: number
    /** Of the object in which each further step is taken. */
    outlines: (Outline | null)[]
    expected: string
    received: string
  }
}

/** `ready` comes once the script is loaded. All else is about the first file that has had no `end`. */
export type Message =
  | { kind: 'ready' }
  | ({ kind: 'finding' } & Finding)
  | { kind: 'progress'; bytes: number; values: number }
  | { kind: 'end'; values: number }

/** Sets a message apart from whatever else the user's code gets onto standard output. */
const MARK = '\x1e'
const BATCH_LENGTH = 1 << 16
const BACKSLASH_OR_LONE_SURROGATE = /\\(?:\\|ud[89a-f][\da-f]{2})/g

let batch = ''

export function send(message: Message): void {
  // Rust's strings cannot hold half of a surrogate pair.
  const text = JSON.stringify(message).replace(BACKSLASH_OR_LONE_SURROGATE, (it) => (it === '\\\\' ? it : '\ufffd'))
  batch += `${MARK}${text}\n`
  if (message.kind !== 'finding' || batch.length > BATCH_LENGTH) flush()
}

/** Blocks while the executable is behind, so that findings never pile up in memory. */
export function flush(): void {
  const bytes = Buffer.from(batch)
  batch = ''
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(1, bytes, done)
  } catch {
    // The executable is gone, and with it anyone to tell.
    process.exit(1)
  }
}
