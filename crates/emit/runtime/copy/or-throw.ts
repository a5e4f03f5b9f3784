import { ValidationError } from '../issues/validation-error.js'
import { issuesOfRefusal } from './issues-of.js'
import { Refusal } from './refusal.js'

export function copyOrThrow<T>(copy: unknown, typeName: string): T {
  if (copy instanceof Refusal) throw new ValidationError(issuesOfRefusal(copy), typeName)
  return copy as T
}
