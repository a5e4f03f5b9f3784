import type { Untrusted } from '../untrusted.js'

/** A type as data. The plain objects of a very large type are written this way, and not as code. */
export type TypeTable = LeafTable | FunctionTable | ObjectTable | WrapperTable

/** A table, or a function that gives one and is asked just once. */
export type TableCell = TypeTable | { (): TypeTable; table?: TypeTable }

export interface LeafTable {
  form: 'leaf'
  expected: string
  fits: (value: Untrusted) => boolean
  code: 'type' | 'value' | 'union'
}

/** The keys by which a union chooses among its members. */
interface TableKeys {
  required: string[]
  others: string[]
}

/** What a table cannot say. `run` takes the report or the depth, as the table's job has it. */
export interface FunctionTable extends TableKeys {
  form: 'function'
  expected: string
  fits: ((value: Untrusted) => boolean) | undefined
  run: (value: Untrusted, context: Untrusted) => unknown
}

export interface ObjectTable extends TableKeys {
  form: 'object'
  expected: string
  fields: { key: string; isOptional: boolean; cell: TableCell }[]
  /** The keys that are allowed, unless all are. */
  known: Set<string> | undefined
}

export interface WrapperTable {
  form: 'array' | 'null' | 'undefined'
  /** If it is empty, the inner table says. */
  expected: string
  inner: TableCell
}

export function tableOfCell(cell: TableCell): TypeTable {
  return typeof cell === 'function' ? (cell.table ??= cell()) : cell
}
