import { maxIssueCount } from '../max-issues.js'
import type { Refusal } from './refusal.js'

export function hasAllIssues(refusal: Refusal | undefined): boolean {
  return refusal !== undefined && refusal.count >= maxIssueCount
}
