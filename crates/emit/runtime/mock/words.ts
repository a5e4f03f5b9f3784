import { randomOf } from './pick.js'
import { randomBetween } from './random.js'
import { making } from './state.js'

export function madeWords(least = 0, most = Infinity): string {
  const words = madeUpWords.split(' ')
  let text = randomOf(words)
  let more = randomBetween(0, 1 + making.spread)
  while (more-- > 0 || text.length < least) text += ` ${randomOf(words)}`
  if (text.length <= most) return text
  const end = text.lastIndexOf(' ', most)
  if (end >= Math.max(least, 1) && making.spread === 0) return text.slice(0, end)
  // So short a text has few beginnings of words to choose from.
  const letter = (): string => randomBetween(0, 35).toString(36)
  return text.slice(0, most).replace(making.spread > 0 ? /./g : / $/, letter)
}

const madeUpWords =
  'acorn amber apple basil beach berry birch brook candle cedar cloud coral daisy delta dune ' +
  'ember fern field garden grape harbor hazel honey island jade lake lemon lotus mango maple ' +
  'meadow mint moon ocean olive paper peach pearl pine plum rain river sage silver stone sun ' +
  'tiger tulip valley willow'
