import { reportTag } from '../issues/report-tag.js'
import type { Refusal } from './refusal.js'
import { refuseBy } from './refuse-by.js'

/** For a discriminant that picks no member of its union. */
export function refuseTag(
  value: unknown,
  keys: string[],
  choices: string,
  words: [forTag: string, forObject: string],
  message?: string,
): Refusal {
  const refusal = refuseBy(value, (_, report) => reportTag(report, value, keys, choices, words))
  for (const issue of refusal.issues) {
    if (message !== undefined && issue.path.length === keys.length) issue.message = message
  }
  return refusal
}
