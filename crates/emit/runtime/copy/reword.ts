import { Refusal } from './refusal.js'
import { refuseAt } from './refuse-at.js'

/** Gives a message to the issues that are so many steps down, and have any `code`. */
export function rewordRefusal(
  { issues, parts }: Refusal,
  message: string,
  code?: string,
  steps: number = 0,
): Refusal {
  const refusal = new Refusal(
    issues.map((it) =>
      it.path.length === steps && (code ?? it.code) === it.code ? { ...it, message } : it,
    ),
  )
  for (const [down, inner] of parts) {
    const left = steps - down.length
    refuseAt(refusal, down, left < 0 ? inner : rewordRefusal(inner, message, code, left))
  }
  return refusal
}
