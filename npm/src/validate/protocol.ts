// What passes between the executable and this script. The other end is crates/bagsakan/src/cli/validate/script.rs.
//
// The executable reads the files. It sends a job, and then parcels of JSON documents; each is answered before the next.
import { Buffer } from 'node:buffer'
import { readSync, writeSync } from 'node:fs'
import process from 'node:process'
import type { Script } from './load.ts'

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
}

/** A long integer, or NaN. Its path is the first `kept` steps of the correction before it, and then `steps`. */
export type Correction = [document: number, kept: number, steps: Path, text: string]

export interface Parcel {
  count: number
  text(document: number): string
  /** In the order of the documents. */
  corrections: Correction[]
}

export interface Issue {
  code: string
  /** From the top of the document. */
  path: Path
  message: string
  expected: string | null
  received: string | null
}

/** `ready` comes once the script is loaded, `done` ends the answer to a parcel, and nothing follows `failed`. */
export type Message =
  | { kind: 'ready' }
  | ({ kind: 'issue'; document: number; check?: number } & Issue)
  | { kind: 'done'; values: number }
  | { kind: 'failed'; message: string }

/** Sets a message apart from whatever else the user's code gets onto standard output. */
const MARK = '\x1e'
const BATCH_LENGTH = 1 << 16
const BACKSLASH_OR_LONE_SURROGATE = /\\(?:\\|ud[89a-f][\da-f]{2})/g
const RETRY_MS = 1

/** Reads or writes all of `bytes`. When it cannot, the executable is done or gone, and there is nothing more to do. */
function transfer(bytes: Buffer, move: (offset: number) => number): Buffer {
  for (let done = 0; done < bytes.length;) {
    try {
      done += move(done) || process.exit(0)
    } catch (error) {
      // A pipe stops blocking once a module of the user's has made a stream of it.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') process.exit(0)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
  return bytes
}

function read(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  return transfer(bytes, (offset) => readSync(0, bytes, offset, length - offset, null))
}

/** Sizes and offsets cross as 32 bits. */
function readNumbers(count: number): (index: number) => number {
  const bytes = read(4 * count)
  return (index) => bytes.readUInt32LE(4 * index)
}

export function receiveJob(): Job {
  return JSON.parse(read(readNumbers(1)(0)).toString()) as Job
}

/** Three sizes; where each document starts and ends; the JSON; the corrections. */
export function receiveParcel(): Parcel {
  const size = readNumbers(3)
  const offset = readNumbers(2 * size(0))
  const json = read(size(1))
  return {
    count: size(0),
    text: (document) => json.toString('utf8', offset(2 * document), offset(2 * document + 1)),
    corrections: JSON.parse(`[${read(size(2)).toString()}]`) as Correction[],
  }
}

let batch = ''

/** Blocks while the executable is behind, so that issues never pile up in memory. */
export function send(message: Message): void {
  // Rust's strings cannot hold half of a surrogate pair.
  const text = JSON.stringify(message).replace(BACKSLASH_OR_LONE_SURROGATE, (it) => (it === '\\\\' ? it : '\ufffd'))
  batch += `${MARK}${text}\n`
  if (message.kind === 'issue' && batch.length < BATCH_LENGTH) return
  const bytes = Buffer.from(batch)
  batch = ''
  transfer(bytes, (offset) => writeSync(1, bytes, offset, bytes.length - offset))
}
