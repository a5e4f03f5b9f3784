import { walkSearch } from './recursion.js'

/** In a search, a refinement waits until what is inside its value is no longer merely taken to be valid. */
export function refinesLater(): boolean {
  if (walkSearch === undefined) return false
  if (walkSearch.queue.length === walkSearch.next && walkSearch.fresh.length === 0) return false
  walkSearch.waiting.push(walkSearch.current)
  return true
}
