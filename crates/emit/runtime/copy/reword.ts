import { Refusal } from './refusal.js'
import { refuseAt } from './refuse-at.js'

/** Gives a message to the issues at the value itself, and leaves those inside it. */
export function rewordRefusal({ issues, parts }: Refusal, message: string): Refusal {
  const refusal = new Refusal(issues.map((it) => (it.path.length === 0 ? { ...it, message } : it)))
  for (const [steps, inner] of parts) {
    refuseAt(refusal, steps, steps.length === 0 ? rewordRefusal(inner, message) : inner)
  }
  return refusal
}
