import type { ObjectTable, TableCell } from './table.js'

/** An optional key ends in `?`. One that a `base` has too takes its place there. */
export function objectOf(
  cells: { [key: string]: TableCell },
  expected: string = 'object',
  base: ObjectTable['fields'] = [],
): ObjectTable {
  const byKey = new Map(base.map((field) => [field.key, field]))
  for (const [text, cell] of Object.entries(cells)) {
    const isOptional = text.endsWith('?')
    const key = isOptional ? text.slice(0, -1) : text
    byKey.set(key, { key, isOptional, cell })
  }
  const fields = Array.from(byKey.values())
  const required = fields.filter((it) => !it.isOptional).map((it) => it.key)
  const others = fields.filter((it) => it.isOptional).map((it) => it.key)
  return { form: 'object', expected, fields, known: undefined, required, others }
}
