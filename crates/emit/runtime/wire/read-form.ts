import { issuesOfRefusal } from '../copy/issues-of.js'
import { Refusal } from '../copy/refusal.js'
import { meansNoFile } from './no-file.js'
import { plainForm } from './plain-form.js'

/** Reads the plain object that a framework has made of a form, a query or headers. */
export function readAsForm(value: unknown, read: (value: unknown) => unknown): unknown {
  // One of the user's functions may run another schema.
  const outer = plainForm.aliases
  const aliases = (plainForm.aliases = new Map<unknown, Map<unknown, string>>())
  try {
    const form = withoutEmptyFiles(value)
    const copy = read(form)
    if (aliases.size === 0 || !(copy instanceof Refusal)) return copy
    // A form library finds the field of an issue by the name that it gave.
    const issues = issuesOfRefusal(copy).map((issue) => {
      let place = form
      const path = issue.path.map((key) => {
        const step = aliases.get(place)?.get(key) ?? key
        place = Object(place)[step]
        return step
      })
      return { ...issue, path }
    })
    return new Refusal(issues)
  } finally {
    plainForm.aliases = outer
  }
}

function withoutEmptyFiles(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  const entries = Object.entries(value)
  const only = (it: unknown): unknown => (Array.isArray(it) && it.length === 1 ? it[0] : it)
  const kept = entries.filter(([, item]) => !meansNoFile(only(item)))
  return kept.length < entries.length ? Object.fromEntries(kept) : value
}
