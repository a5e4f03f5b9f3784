// JSON and JSONC. `JSON.parse` reads the value; the slower parser is asked only where something is.
import { createScanner, printParseErrorCode, visit } from 'jsonc-parser'
import { type Document, Flaw, type Range, type Spot } from '../document.ts'

const MESSAGES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected `:`',
  CommaExpected: 'expected `,`',
  CloseBraceExpected: 'expected `}`',
  CloseBracketExpected: 'expected `]`',
  EndOfFileExpected: 'there is more after the value',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'this string has a `\\u` without four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape',
  InvalidCharacter: 'this string has a control character, which must be escaped',
}

/** A list or object this long is scanned only once, however deep the places inside it are. */
const LONG = 1024

export function parseJsonLine(text: string): Document {
  return parse(text, () => undefined)
}

export function parseJson(text: string): Document[] {
  const help = (code: string): string | undefined => {
    if (findError(text, true) === undefined) return 'for comments and trailing commas, use `--input-format jsonc`'
    return code === 'EndOfFileExpected' ? 'for a value on each line, use `--input-format jsonl`' : undefined
  }
  return [parse(text, help)]
}

export function parseJsonc(text: string): Document[] {
  const error = findError(text, true)
  if (error) throw new Flaw(MESSAGES[error.code] ?? error.code, { at: error.at })
  return parseJson(withoutExtensions(text))
}

function parse(text: string, help: (code: string) => string | undefined): Document {
  try {
    return { value: JSON.parse(text), spot: () => rootOf(text) }
  } catch (cause) {
    const error = findError(text, false)
    if (error === undefined) throw cause
    throw new Flaw(MESSAGES[error.code] ?? error.code, { at: error.at, help: help(error.code) })
  }
}

/** The first alone, as the rest mostly follow from it. */
function findError(text: string, isJsonc: boolean): { code: string; at: Range } | undefined {
  let first: { code: string; at: Range } | undefined
  const onError = (code: number, start: number, length: number): void => {
    first ??= { code: printParseErrorCode(code), at: { start, end: start + length } }
  }
  try {
    visit(text, { onError }, { allowTrailingComma: isJsonc, disallowComments: !isJsonc })
  } catch (tooDeep) {
    if (first === undefined) throw tooDeep
  }
  return first
}

/** Valid JSONC as JSON, with spaces for its comments and trailing commas, so that all else stays in its place. */
function withoutExtensions(text: string): string {
  const scanner = createScanner(text, false)
  const pieces: string[] = []
  let comma: number | undefined
  while (scanner.getPosition() < text.length) {
    scanner.scan()
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition())
    const isComment = token.startsWith('/')
    if (comma !== undefined && (token === '}' || token === ']')) pieces[comma] = ' '
    if (!isComment && token.trim() !== '') comma = token === ',' ? pieces.length : undefined
    pieces.push(isComment ? ' '.repeat(token.length) : token)
  }
  return pieces.join('')
}

/** The spots of valid JSON, found a level at a time and without recursion, as data may be huge or deep. */
function rootOf(text: string): Spot {
  const scanner = createScanner(text, true)
  const ends = new Map<number, number>()
  const next = (): string => {
    scanner.scan()
    return text.charAt(scanner.getTokenOffset())
  }
  /** Passes the value whose first token was just read. */
  const pass = (): Spot => {
    const start = scanner.getTokenOffset()
    const first = text.charAt(start)
    if (first !== '{' && first !== '[') return { start, end: scanner.getPosition() }
    const known = ends.get(start)
    if (known !== undefined) scanner.setPosition(known)
    for (const open = known === undefined ? [start] : []; open.length > 0;) {
      const token = next()
      if (token === '{' || token === '[') open.push(scanner.getTokenOffset())
      if (token !== '}' && token !== ']') continue
      const opened = open.pop() ?? start
      if (scanner.getPosition() - opened > LONG) ends.set(opened, scanner.getPosition())
    }
    let children: Map<string, Spot> | undefined
    return { start, end: scanner.getPosition(), children: () => (children ??= childrenAt(start)) }
  }
  const childrenAt = (start: number): Map<string, Spot> => {
    const children = new Map<string, Spot>()
    scanner.setPosition(start + 1)
    for (let token = next(); token !== '}' && token !== ']'; token = next()) {
      if (token === ',') continue
      if (text.charAt(start) === '[') {
        children.set(String(children.size), pass())
      } else {
        const [name, key] = [scanner.getTokenValue(), pass()]
        next()
        next()
        children.set(name, { ...pass(), key })
      }
    }
    return children
  }
  next()
  return pass()
}
