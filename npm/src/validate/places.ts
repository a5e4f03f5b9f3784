// Offsets → lines and columns.
import type { Range } from './document.ts'
import type { Place } from './protocol.ts'

/** How much of a line is shown on each side of a place. */
const CONTEXT = 200

/** Gives the places in a text that starts at `firstLine`. It is indexed once, however many there are. */
export function placesIn(text: string, firstLine: number): (range: Range) => Place {
  const breaks = offsetsOf(text, /\n/g)
  const pairs = offsetsOf(text, /[\ud800-\udbff][\udc00-\udfff]/g)
  return (range) => {
    // What is wrong at the end of the text is shown on its last line, not below it.
    const start = range.start < text.length ? range.start : text.trimEnd().length
    const line = countBelow(breaks, start)
    const lineStart = (breaks[line - 1] ?? -1) + 1
    const shownEnd = Math.min(breaks[line] ?? text.length, start + CONTEXT)
    const end = Math.min(range.end, shownEnd)
    return {
      line: firstLine + line,
      column: 1 + start - lineStart - (countBelow(pairs, start) - countBelow(pairs, lineStart)),
      before: start - lineStart > CONTEXT ? '' : text.slice(lineStart, start),
      marked: text.slice(start, end),
      after: text.slice(end, shownEnd),
    }
  }
}

function offsetsOf(text: string, pattern: RegExp): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => index)
}

function countBelow(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((sorted[middle] ?? limit) < limit) low = middle + 1
    else high = middle
  }
  return low
}
