import type { LeafTable, TypeTable } from './table.js'

export function leafOf(
  fits: LeafTable['fits'],
  code: LeafTable['code'],
  expected: string,
): TypeTable {
  return { form: 'leaf', expected, fits, code }
}
