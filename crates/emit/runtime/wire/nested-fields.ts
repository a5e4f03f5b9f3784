import { asFields } from './form.js'
import type { FormEntry } from './form-entry.js'
import { type FormGroup, formGroups } from './form-group.js'
import { addToFormGroup, dataOfFormGroup, firstFormStep } from './form-names.js'
import { formObjects } from './form-objects.js'
import { comesFromForm } from './from-form.js'

/** How a type reads names such as `a.b`, `a[b]` and `a[]`. */
export interface FormLayout {
  /** The keys that hold objects or lists. */
  nested?: string[]
  /** The keys that look nested themselves. */
  spelled?: string[]
  /** What its index signature holds. */
  others?: 'text' | 'lists' | 'objects'
}

export function asNestedFields(value: unknown, layout: FormLayout): unknown {
  const fields = asFields(value)
  if (typeof fields !== 'object' || fields === null) return fields
  const isForm = comesFromForm(fields)
  // The names of headers do not nest.
  if (fields !== value && !isForm) return fields
  // An outer type has nested these names as most types would read them, but this one may differ.
  const group = layout.spelled || layout.others ? formGroups.get(fields) : undefined
  if (!(group === undefined ? hasNestedName(fields) : group.isKeyed)) return fields
  const entries =
    group?.entries ?? Object.entries(fields).map(([name, it]): FormEntry => [`.${name}`, it])

  const groups = new Map<string, FormGroup>()
  const changed = new Set<string>()
  let isFlat = group === undefined
  for (const [name, item] of entries) {
    const [step, rest] = firstFormStep(name)
    // An index signature takes `example.com` as it is, if that holds more than a form could send.
    const isSent = isForm || group !== undefined || typeof [item].flat()[0] === 'string'
    const [key, inner] = keyInFormLayout(layout, isSent ? layout.others : 'text', step, rest)
    if (key !== step) changed.add(key).add(step)
    if (inner !== '') isFlat = false
    addToFormGroup(groups, key, [inner, item])
  }
  if (isFlat) return fields
  // Keeping the objects that were made before keeps the time linear in a recursive type.
  const dataOf = (key: string, it: FormGroup): unknown =>
    (changed.has(key) ? undefined : group?.inner.get(key)?.data) ?? dataOfFormGroup(it)
  const nested = Object.fromEntries(Array.from(groups, ([key, it]) => [key, dataOf(key, it)]))
  if (group !== undefined || isForm) formObjects.add(nested)
  return nested
}

function hasNestedName(fields: object): boolean {
  if (Array.isArray(fields) || ArrayBuffer.isView(fields)) return false
  for (const key in fields) if (key.includes('.') || key.includes('[')) return true
  return false
}

/** The key that a name belongs to, and what is left of the name. */
function keyInFormLayout(
  { nested = [], spelled = [] }: FormLayout,
  others: FormLayout['others'],
  step: string,
  rest: string,
): [key: string, rest: string] {
  const name = step + rest
  if (rest === '' || spelled.includes(name)) return [name, '']
  const start = spelled.find((key) => {
    return nested.includes(key) && name.startsWith(key) && '.['.includes(name.charAt(key.length))
  })
  if (start !== undefined) return [start, name.slice(start.length)]
  if (nested.includes(step) || others === 'objects') return [step, rest]
  const index = others === 'lists' ? rest.search(/\[\d*?\]$/) : -1
  return index < 0 ? [name, ''] : [step + rest.slice(0, index), rest.slice(index)]
}
