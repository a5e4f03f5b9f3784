import { explainsAtDepth } from './depth.js'
import type { IssueFinder, IssueReport } from './report.js'

/**
 * To the guard, an object is as deep as the shortest way to it. A search that went too deep may only
 * have taken a long way round, so this one enters each object by a shortest way alone.
 */
export function explainByShortestPaths(find: IssueFinder, value: unknown, report: IssueReport): void {
  const depths = depthsOfObjects(find, value)
  const again: IssueReport = { path: [], issues: [] }
  again.passesOver = (inner, object) => (depths.get(inner)?.get(object) ?? Infinity) < (again.depth ?? 0)
  find(value, again)
  if (again.issues.length > 0) report.issues = again.issues
}

/** The least depth of each object, found breadth first. */
function depthsOfObjects(find: IssueFinder, value: unknown): Map<IssueFinder, Map<unknown, number>> {
  const depths = new Map<IssueFinder, Map<unknown, number>>()
  const queue: [find: IssueFinder, value: unknown, innerDepth: number][] = [[find, value, 0]]
  for (const [outer, owner, depth] of queue) {
    // What a getter makes anew at each read has no other way to it, and is left out.
    const once = new Set<unknown>()
    const note = (_: IssueFinder, object: unknown): boolean => once.add(object).size > 0
    const enqueue = (inner: IssueFinder, object: unknown): boolean => {
      const byValue = depths.get(inner) ?? new Map<unknown, number>()
      depths.set(inner, byValue)
      if (once.has(object) && !byValue.has(object)) {
        byValue.set(object, depth)
        if (explainsAtDepth(depth + 1)) queue.push([inner, object, depth + 1])
      }
      return true
    }
    for (const passesOver of [note, enqueue]) {
      outer(owner, { path: [], issues: [], isEntering: depth > 0, isCyclic: true, passesOver })
    }
    // Getters that keep what they make may have no end.
    if (queue.length > 500_000) break
  }
  return depths
}
