/** A surrogate pair counts once, and so does a lone surrogate. */
export function countCodePoints(text: string): number {
  let count = text.length
  for (let at = 1; at < text.length; at++) {
    const ends = (text.charCodeAt(at) & 0xfc00) === 0xdc00
    if (ends && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800) count--
  }
  return count
}
