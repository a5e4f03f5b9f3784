import type { FunctionTable, TypeTable } from './table.js'

export function byFunction(
  run: FunctionTable['run'],
  fits?: FunctionTable['fits'],
  expected: string = '',
): TypeTable {
  return { form: 'function', expected, fits, run, required: [], others: [] }
}
