// The half of `bagsakan validate` that needs Node. The executable starts it with the path of a job, and does the reporting.
import { constants } from 'node:buffer'
import { createReadStream, readFileSync } from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import { Checker, findingOf } from './checker.ts'
import { decode } from './decode.ts'
import { Flaw, type Parser } from './document.ts'
import { parseJson, parseJsonc, parseJsonLine } from './formats/json.ts'
import { load } from './load.ts'
import { flush, type Format, type Job, send } from './protocol.ts'

const PROGRESS_INTERVAL_MS = 100
const ORPHAN_INTERVAL_MS = 500
const BLANK = /^[ \t]*$/

/** The larger parsers are loaded only for a file that needs them. */
const PARSERS: Record<Format, () => Parser | Promise<Parser>> = {
  json: () => parseJson,
  jsonc: () => parseJsonc,
  jsonl: () => (line) => [parseJsonLine(line)],
  yaml: async () => (await import('./formats/yaml.ts')).parseYaml,
  toml: async () => (await import('./formats/toml.ts')).tomlParser(),
}

async function* read(path: string | null, checker: Checker): AsyncGenerator<Buffer> {
  let [bytes, reported] = [0, performance.now()]
  try {
    for await (const chunk of (path === null ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      yield chunk
      bytes += chunk.length
      // The next chunk of a pipe may be long in coming.
      flush()
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) continue
      reported = performance.now()
      send({ kind: 'progress', bytes, values: checker.values })
    }
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message
    throw new Flaw(`cannot read this file: ${reason}`, { code: 'unreadable-file', help: 'check that it may be read' })
  }
}

function join(text: string, more: string): string {
  if (text.length + more.length <= constants.MAX_STRING_LENGTH) return text + more
  const help = 'JSON Lines, with a value on each line, can be of any size'
  throw new Flaw('this file holds a value that is longer than a string in Node can be', {
    code: 'limit-exceeded',
    help,
  })
}

async function checkWhole(pieces: AsyncIterable<string>, parse: Parser, checker: Checker): Promise<void> {
  let text = ''
  for await (const piece of pieces) text = join(text, piece)
  checker.checkText(text, 1, parse)
}

async function checkLines(pieces: AsyncIterable<string>, parse: Parser, checker: Checker): Promise<void> {
  let [unfinished, number, isEmpty] = ['', 0, true]
  const checkLine = (line: string): void => {
    number++
    if (BLANK.test(line)) return
    isEmpty = false
    checker.checkText(line, number, parse)
  }
  for await (const piece of pieces) {
    let start = 0
    for (let end = piece.indexOf('\n'); end >= 0; end = piece.indexOf('\n', start)) {
      checkLine(join(unfinished, piece.slice(start, end)))
      unfinished = ''
      start = end + 1
    }
    unfinished = join(unfinished, piece.slice(start))
  }
  checkLine(unfinished)
  if (isEmpty) throw new Flaw('this file holds no values', { isWarning: true })
}

async function run({ script, checks, files }: Job): Promise<void> {
  const exports = await load(script, { sharesModules: false })
  send({ kind: 'ready' })
  for (const { path, format } of files) {
    const checker = new Checker(exports, checks)
    try {
      const check = format === 'jsonl' ? checkLines : checkWhole
      await check(decode(read(path, checker)), await PARSERS[format](), checker)
    } catch (error) {
      if (!(error instanceof Flaw)) throw error
      send({ kind: 'finding', ...findingOf(error) })
    }
    send({ kind: 'end', values: checker.values })
  }
}

function fail(error: unknown): never {
  send({ kind: 'finding', code: 'run-failed', message: error instanceof Error ? error.message : String(error) })
  flush()
  process.exit(1)
}

// Standard output carries the messages, so what the user's modules print goes to standard error.
Object.defineProperty(process, 'stdout', { get: () => process.stderr })
// If the executable is killed while this waits for input, nothing else would end it.
const parent = process.ppid
setInterval(() => process.ppid === parent || process.exit(1), ORPHAN_INTERVAL_MS).unref()
// The user's modules may have left a timer or a server running.
run(JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8')) as Job).then(() => process.exit(0), fail)
