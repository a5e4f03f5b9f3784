import type { IssueFinder, IssueReport } from './report.js'

/**
 * To the guard, an object is as deep as the shortest way to it. A search that went too deep may only
 * have taken a long way round, so this one enters each object by a shortest way alone.
 */
export function explainByShortestPaths(find: IssueFinder, value: unknown, report: IssueReport): void {
  const firstIssues = report.issues
  const levels = levelsOfObjects(find, value, { ...report, seen: undefined, isCyclic: true })
  report.passesOver = (inner, object) => (levels.get(inner)?.get(object) ?? 0) > report.depthLeft
  report.issues = []
  report.seen = undefined
  report.tooDeep = 0
  find(value, report)
  if (report.issues.length === 0) report.issues = firstIssues
}

/** The depth that is left at each object, found breadth first. */
function levelsOfObjects(
  find: IssueFinder,
  value: unknown,
  report: IssueReport,
): Map<IssueFinder, Map<unknown, number>> {
  const levels = new Map<IssueFinder, Map<unknown, number>>()
  const queue: [find: IssueFinder, value: unknown, depthLeft: number][] = []
  const lookInto = (outer: IssueFinder, owner: unknown, depthLeft: number, isGate: boolean): void => {
    // What a getter makes anew at each read has no other way to it, and is left out.
    const once = new Set<unknown>()
    const note = (_: IssueFinder, object: unknown): boolean => once.add(object).size > 0
    const enqueue = (inner: IssueFinder, object: unknown): boolean => {
      const byValue = levels.get(inner) ?? new Map<unknown, number>()
      levels.set(inner, byValue)
      if (once.has(object) && !byValue.has(object)) {
        byValue.set(object, depthLeft)
        if (depthLeft > 1) queue.push([inner, object, depthLeft - 1])
      }
      return true
    }
    for (report.passesOver of [note, enqueue]) {
      report.issues = []
      report.isEntering = isGate
      outer(owner, report)
    }
  }
  lookInto(find, value, report.depthLeft, false)
  // Getters that keep what they make may have no end.
  for (const next of queue) if (queue.length <= 500_000) lookInto(...next, true)
  return levels
}
