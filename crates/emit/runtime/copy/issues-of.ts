import type { ValidationIssue } from '../issues/validation-issue.js'
import { copyLimits } from './limits.js'
import type { Refusal } from './refusal.js'

export function issuesOfRefusal(refusal: Refusal): ValidationIssue[] {
  const issues: ValidationIssue[] = []
  const path: (string | number)[] = []
  const pending: [above: number, steps: typeof path, inner: Refusal][] = [[0, [], refusal]]
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [above, steps, inner] = next
    path.splice(above, path.length, ...steps)
    for (const issue of inner.issues) {
      const count = issues.push({ ...issue, path: path.concat(issue.path) })
      if (count >= copyLimits.maxIssues) return issues
    }
    for (const part of inner.parts.slice().reverse()) pending.push([path.length, ...part])
  }
  return issues
}
