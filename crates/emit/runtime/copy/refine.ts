import { reportRefinement } from '../issues/report-refinement.js'
import type { Refusal } from './refusal.js'
import { refuseAt } from './refuse-at.js'
import { refuseBy } from './refuse-by.js'

/** `renames` turn a key in the path that the function gives into its name in the data. */
export function refineCopy(
  found: Refusal | undefined,
  value: unknown,
  refine: (value: never) => unknown,
  name: string,
  renames: [key: string, inData: string][] = [],
): Refusal | undefined {
  const verdict = refine(value as never)
  if (verdict === true) return found
  const inner = refuseBy(value, (_, report) => reportRefinement(report, value, () => verdict, name))
  for (const { path } of inner.issues) {
    const rename = renames.find(([key]) => key === path[0])
    if (rename !== undefined) path[0] = rename[1]
  }
  return refuseAt(found, [], inner)
}
