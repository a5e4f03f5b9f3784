import { formFieldsMark } from './form-mark.js'
import { formObjects } from './form-objects.js'

export function comesFromForm(fields: object): boolean {
  return Object.getPrototypeOf(fields) === formFieldsMark || formObjects.has(fields)
}
