// What ten times as much hostile text costs each format: about ten times the time at most, if it is linear.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { hostileTexts } from './hostile-text.ts'
import { decimal, printTable, ratio } from './report.ts'
import { REPOSITORY } from './workspace.ts'

/** The validator file gets these modules word for word. */
const FOLDER = path.join(REPOSITORY, 'crates/emit/runtime/formats')
const ROUNDS = 5

type Format = (text: string) => boolean

/** The time of the text that takes longest, each at its best. */
function worstMilliseconds(fits: Format, texts: string[]): number {
  const times = texts.map((text) => {
    let best = Infinity
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now()
      const verdict = fits(text)
      best = Math.min(best, performance.now() - start)
      assert.equal(verdict, false)
    }
    return best
  })
  return Math.max(...times)
}

export async function benchFormats(): Promise<void> {
  const [shortTexts, longTexts] = [hostileTexts(100_000), hostileTexts(1_000_000)]
  const rows = [['', '100 kB', '1 MB', '1 MB / 100 kB']]
  for (const file of fs.readdirSync(FOLDER).toSorted()) {
    const [fits] = Object.values((await import(pathToFileURL(path.join(FOLDER, file)).href)) as Record<string, Format>)
    assert.ok(fits)
    const [short, long] = [worstMilliseconds(fits, shortTexts), worstMilliseconds(fits, longTexts)]
    rows.push([path.basename(file, '.ts'), `${decimal(short, 3)} ms`, `${decimal(long, 3)} ms`, ratio(long, short)])
  }
  printTable(
    `Refusing the slowest of ${longTexts.length} hostile texts (best of ${ROUNDS}; linear is 10x, constant 1x)`,
    rows,
  )
}
