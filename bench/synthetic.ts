// The sources of a made-up application of any size, whose types mix the features that real ones use.

const TYPE_NAMES = ['State', 'Entity', 'Summary', 'Draft', 'Patch', 'Listing', 'Event', 'Payload', 'Counts', 'Folder']

const SHARED = `
export type Id<Name extends string> = string & { readonly brand: Name }
export interface Stamped { createdAt: Date; updatedAt?: Date }
export interface Page<Item> { items: Item[]; next: string | null; total: number }
export type Result<Value, Code = string> = { ok: true; value: Value } | { ok: false; code: Code }
export type DeepPartial<T> = T extends string | number | boolean | null | Date ? T
  : T extends (infer Item)[] ? DeepPartial<Item>[]
  : { [Key in keyof T]?: DeepPartial<T[Key]> }
export type Changes<T> = { [Key in keyof T & string as \`old\${Capitalize<Key>}\`]?: T[Key] }
export type PayloadOf<Event> = Event extends { payload: infer Payload } ? Payload : never
`

/** Keys and literals carry the module's number, so no two modules have types that could be merged. */
function moduleSource(n: number): string {
  // Modules form a tree of imports, so references cross files without forming one chain as long as the project.
  const parent = (n - 1) >> 2
  return `import type { Changes, DeepPartial, Id, Page, PayloadOf, Result, Stamped } from '../shared'
${n > 0 ? `import type { Summary${parent} } from '../${modulePath(parent)}'` : ''}

export enum State${n} { Draft = 'draft-${n}', Live = 'live-${n}', Closed = 'closed-${n}' }
export interface Entity${n} extends Stamped {
  id: Id<'Entity${n}'>
  title: string
  state: State${n}
  code: \`E${n}-\${number}\`
  lines: { sku${n}: string; quantity: number; size?: [width: number, height: number] }[]
  labels: Record<string, string>
  parent: ${n > 0 ? `Summary${parent} | ` : ''}null
}
export type Summary${n} = Pick<Entity${n}, 'id' | 'title' | 'state'>
export type Draft${n} = Omit<Entity${n}, 'id' | keyof Stamped> & { note${n}?: string }
export type Patch${n} = DeepPartial<Draft${n}>
export type Listing${n} = Result<Page<Entity${n}>, 'denied' | 'missing-${n}'>
export type Event${n} =
  | { type: 'created-${n}'; payload: Entity${n} }
  | { type: 'changed-${n}'; payload: Changes<Summary${n}> }
  | { type: 'removed-${n}'; id: Entity${n}['id'] }
export type Payload${n} = PayloadOf<Event${n}>
export type Counts${n} = Readonly<Record<Exclude<Event${n}['type'], \`removed-\${string}\`>, number>>
export interface Folder${n} { entries: Summary${n}[]; folders: Folder${n}[] }

export const accepts = (input: unknown): boolean =>
  ${TYPE_NAMES.map((name) => `validate${name}${n}(input)`).join(' ||\n  ')}
`
}

function modulePath(n: number): string {
  return `area${Math.floor(n / 25)}/module${n}`
}

/** A project that declares this many types and requests a guard for each. */
export function syntheticSources(types: number): Record<string, string> {
  const modules = Array.from({ length: types / TYPE_NAMES.length }, (_, n) => [
    `src/${modulePath(n)}.ts`,
    moduleSource(n),
  ])
  return { 'src/shared.ts': SHARED, ...Object.fromEntries(modules) }
}
