import { formFieldsMark } from './form.js'

/** A form sends nothing for a box that is not ticked, or a list from which nothing is chosen. */
export function orUnticked(owner: object, value: unknown, nothing: false | []): unknown {
  return value === undefined && Object.getPrototypeOf(owner) === formFieldsMark ? nothing : value
}
