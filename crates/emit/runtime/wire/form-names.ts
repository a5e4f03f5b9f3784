import type { FormEntry } from './form-entry.js'
import { type FormGroup, formGroups } from './form-group.js'
import { formObjects } from './form-objects.js'

/** `.a.b` and `[a].b` are both `a`, and then `.b`. What is malformed is one step. */
export function firstFormStep(name: string): [step: string, rest: string] {
  if (name.startsWith('[')) {
    const end = name.indexOf(']') + 1
    const isClosed = end > 0 && '.['.includes(name.charAt(end))
    return isClosed ? [name.slice(1, end - 1), name.slice(end)] : [name, '']
  }
  const end = name.slice(1).search(/[.[]/) + 1
  return end > 1 ? [name.slice(1, end), name.slice(end)] : [name.slice(1), '']
}

export function addToFormGroup(groups: FormGroup['inner'], step: string, entry: FormEntry): void {
  const group = groups.get(step)
  if (group === undefined) groups.set(step, { entries: [entry], inner: new Map() })
  else group.entries.push(entry)
}

/** The objects and lists that names spell. A name may be of any length, so nothing recurses. */
export function dataOfFormGroup(root: FormGroup): unknown {
  const groups = [root]
  const appended: FormGroup[][] = []
  for (const group of groups) {
    const rows = splitFormGroup(group)
    appended.push(rows)
    group.inner.forEach((it) => groups.push(it))
    rows.forEach((it) => groups.push(it))
  }
  for (let group; (group = groups.pop()); ) group.data = joinFormGroup(group, appended.pop() ?? [])
  return root.data
}

/**
 * Fills in `inner`, and gives the items that `[]` appends. `rows[].id` starts a new one if the
 * last has its `id` already.
 */
function splitFormGroup({ entries, inner }: FormGroup): FormGroup[] {
  const rows: FormGroup[] = []
  const inRow = new Set<string>()
  for (const [name, value] of entries.filter(([name]) => name !== '')) {
    const [step, rest] = firstFormStep(name)
    if (step !== '') {
      addToFormGroup(inner, step, [rest, value])
      continue
    }
    const isSingle = !rest.includes('[]')
    for (const item of Array.isArray(value) ? value : [value]) {
      if (rows.length === 0 || rest === '' || inRow.has('') || (isSingle && inRow.has(rest))) {
        rows.push({ entries: [], inner: new Map() })
        inRow.clear()
      }
      if (isSingle) inRow.add(rest)
      rows[rows.length - 1]?.entries.push([rest, item])
    }
  }
  return rows
}

/** An index only orders the items. A name with both a value and keys gives a list of both. */
function joinFormGroup(group: FormGroup, rows: FormGroup[]): unknown {
  const own = group.entries.filter(([name]) => name === '').map(([, value]) => value)
  if (own.length === 1 && group.entries.length === 1) return own[0]
  const inner = Array.from(group.inner)
  const isIndex = ([step]: [string, FormGroup]): boolean => /^\d+?$/.test(step)
  const indexed = inner.filter(isIndex).sort(([one], [other]) => Number(one) - Number(other))
  const named = inner.filter((it) => !isIndex(it))
  const fields = Object.fromEntries(named.map(([step, it]) => [step, it.data]))
  const items = [...own.flat(), ...indexed.map(([, it]) => it.data), ...rows.map((it) => it.data)]
  const data = named.length === 0 ? items : items.length === 0 ? fields : [...items, fields]
  group.hasGaps = indexed.some(([step], at) => Number(step) !== at)
  formObjects.add(fields)
  group.isKeyed = own.length + rows.length === 0
  formGroups.set(data, group)
  return data
}
