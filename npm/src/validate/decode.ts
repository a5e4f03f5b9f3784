// Bytes → text, however the file was saved: with a BOM, in UTF-16, with any kind of line end.
import { isUtf8 } from 'node:buffer'
import { Flaw, point } from './document.ts'

type Encoding = 'utf8' | 'utf16le' | 'utf16be'

/** Stands where bytes could not be read. Half of a surrogate pair is in no well-formed text, as U+FFFD may be. */
const UNREADABLE = '\udc80'
const REPLACEMENT = Buffer.from('\ufffd')
const ADVICE = 'save the file as UTF-8'

/** The text in pieces, without its BOM and with every line end a `\n`. */
export async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let held: Buffer = Buffer.alloc(0)
  let encoding: Encoding | undefined
  let isAtStart = true
  let followsReturn = false
  const convert = (bytes: Buffer): string => {
    encoding ??= detect(bytes)
    const text = encoding === 'utf8' ? fromUtf8(bytes) : fromUtf16(bytes, encoding)
    if (text === '') return text
    const skips = (isAtStart && text.startsWith('\ufeff')) || (followsReturn && text.startsWith('\n'))
    isAtStart = false
    followsReturn = text.endsWith('\r')
    const rest = skips ? text.slice(1) : text
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest
  }
  for await (const chunk of chunks) {
    held = held.length === 0 ? chunk : Buffer.concat([held, chunk])
    if (encoding === undefined && held.length < 4) continue
    encoding ??= detect(held)
    const whole = encoding === 'utf8' ? wholeCharacters(held) : held.length & ~1
    yield convert(held.subarray(0, whole))
    held = held.subarray(whole)
  }
  yield convert(held)
}

/** Throws if decoded text has a place that could not be read. */
export function assertReadable(text: string): void {
  const at = text.search(/\p{Surrogate}/u)
  if (at >= 0) throw new Flaw('this text is neither UTF-8 nor UTF-16', { at: point(at), help: ADVICE })
}

/** Without a BOM, the zero bytes of a first letter in ASCII tell. */
function detect([a, b, c, d]: Buffer): Encoding {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) {
    throw new Flaw('this file is binary, or UTF-32', { code: 'unreadable-file', help: ADVICE })
  }
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf16le'
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf16be' : 'utf8'
}

/** The length without a last character that may go on in the next chunk. */
function wholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const byte = bytes.readUInt8(at)
    if (byte >= 0xc0) return at
    if (byte < 0x80) break
  }
  return bytes.length
}

function fromUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString()
  const pieces: string[] = []
  for (let start = 0; start <= bytes.length;) {
    const found = bytes.indexOf(REPLACEMENT, start)
    const end = found < 0 ? bytes.length : found
    pieces.push(bytes.toString('utf8', start, end).replaceAll('\ufffd', UNREADABLE))
    start = end + REPLACEMENT.length
  }
  return pieces.join('\ufffd')
}

function fromUtf16(bytes: Buffer, encoding: Encoding): string {
  const pairs = bytes.subarray(0, bytes.length & ~1)
  const text = (encoding === 'utf16be' ? pairs.swap16() : pairs).toString('utf16le')
  return pairs.length < bytes.length ? text + UNREADABLE : text
}
