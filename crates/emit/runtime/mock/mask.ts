import { randomOf } from './pick.js'

/** Fills in one of some patterns, which have only `\x`, `(one|other)`, `[a-z]` and `[a-z]{3}`. */
export function madeLike(...masks: string[]): string {
  const part = /\\([^])|\(([^)]*)\)|\[((?:\\[^]|[^\]])*)\](?:\{(\d+)\})?/g
  return randomOf(masks).replace(part, (_, plain?: string, words?: string, set = '', count = 1) => {
    if (plain !== undefined) return plain
    if (words !== undefined) return randomOf(words.split('|')).replace(/\\/g, '')
    const characters = charactersOfSet(set)
    return Array.from({ length: Number(count) }, () => randomOf(characters)).join('')
  })
}

function charactersOfSet(set: string): string[] {
  const characters: string[] = []
  const range = /\\?([^])(?:-\\?([^]))?/gu
  for (let found = range.exec(set); found !== null; found = range.exec(set)) {
    const [, first = '', last = first] = found
    for (let code = first.codePointAt(0) ?? 0; code <= (last.codePointAt(0) ?? 0); code++) {
      characters.push(String.fromCodePoint(code))
    }
  }
  return characters
}
