/** A surrogate pair counts once, and so does a lone surrogate. */
export function countCodePoints(text: string): number {
  let count = 0
  for (const _ of text) count++
  return count
}
