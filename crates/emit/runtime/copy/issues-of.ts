import type { ValidationIssue } from '../issues/validation-issue.js'
import { maxIssueCount } from '../max-issues.js'
import type { Refusal } from './refusal.js'

export function issuesOfRefusal(refusal: Refusal): ValidationIssue[] {
  const issues: ValidationIssue[] = []
  const path: (string | number)[] = []
  const pending: [above: number, steps: typeof path, inner: Refusal][] = [[0, [], refusal]]
  for (let next: (typeof pending)[number] | undefined; (next = pending.pop()); ) {
    const [above, steps, inner] = next
    path.splice(above, Infinity, ...steps)
    for (const issue of inner.issues) {
      const count = issues.push({ ...issue, path: [...path, ...issue.path] })
      if (count >= maxIssueCount) return issues
    }
    for (const part of [...inner.parts].reverse()) pending.push([path.length, ...part])
  }
  return issues
}
