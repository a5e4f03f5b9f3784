import { copyTally } from '../copy/tally.js'
import { formObjects } from './form-objects.js'
import { comesFromForm } from './from-form.js'
import { plainForm } from './plain-form.js'

/** A form sends nothing for a box that is not ticked, or a list from which nothing is chosen. */
export function orUnticked(owner: object, value: unknown, nothing: false | object): unknown {
  if (value !== undefined || !(plainForm.aliases || comesFromForm(owner))) return value
  if (nothing !== false) formObjects.add(nothing)
  copyTally.filledKeys++
  return nothing
}
