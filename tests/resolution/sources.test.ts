// Which files are scanned, and what they may contain.
import { expect, test } from 'vitest'
import { createProject, names, tsconfig, VALIDATORS } from '../support/index.ts'

test('requests inside decorators count, on classes, members and parameters alike', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ experimentalDecorators: true }),
    'src/dto.ts': `
      export interface Login { user: string }
      export interface Paging { page: number }
      export interface Tenant { id: string }
      export interface Limits { max: number }`,
    'src/controller.ts': `
      const Checked = (_test: unknown) => (..._target: unknown[]): void => {}

      @Checked({ guards: [validateTenant] })
      export class Controller {
        @Checked(validateLimits) limits: unknown
        constructor(private readonly name: string) {}

        @Checked((input: unknown) => validatePaging(input))
        enter(@Checked(validateLogin) body: unknown) { return this.validateSession(body) }

        private validateSession(body: unknown) { return body === this.name }
      }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateLimits', 'validateLogin', 'validatePaging', 'validateTenant'])
  expect(guards.validateLogin({ user: 'u' })).toBe(true)
  expect(guards.validateLogin({ page: 1 })).toBe(false)
  expect(guards.validatePaging({ page: 1 })).toBe(true)
})

test('sources may start with a byte order mark, end lines with CRLF, or be UTF-16; so may tsconfig.json have a mark', () => {
  const project = createProject({
    'src/api.ts': `
      export const all = (input: unknown) => validateMarked(input) && validateWindows(input)`,
  })
  project.write('src/marked.ts', "\ufeffexport interface Marked { kind: 'é' }\n")
  project.write('src/windows.ts', 'export interface Windows {\r\n  // note\r\n  a: string\r\n  b: number\r\n}\r\n')
  project.write(
    'src/wide.ts',
    Buffer.from("\ufeffexport interface Wide { city: '東京' }\r\nexport const ok = validateWide(1)\r\n", 'utf16le'),
  )
  project.write('tsconfig.json', `\ufeff${project.read('tsconfig.json')}\r\n`)
  const guards = project.generate()
  expect(guards.validateMarked({ kind: 'é' })).toBe(true)
  expect(guards.validateMarked({ kind: 'e' })).toBe(false)
  expect(guards.validateWindows({ a: '', b: 1 })).toBe(true)
  expect(guards.validateWindows({ b: 1 })).toBe(false)
  expect(guards.validateWide({ city: '東京' })).toBe(true)
  expect(guards.validateWide({ city: '' })).toBe(false)
})

test('sourceFiles may be a list with exclusions. Excluded files ask for nothing, but their types can still be imported', () => {
  const project = createProject({
    'bagsakan.toml': `
      sourceFiles = ["src/**/*.ts", "scripts/*.ts", "!**/*.spec.ts", "!src/vendor/**"]`,
    'tsconfig.json': tsconfig({}, ['src', 'scripts']),
    'src/vendor/money.ts': `
      export interface Money { cents: number }
      export const unused = () => validateNowhere(1)`,
    'src/api.ts': `
      import type { Money } from './vendor/money'
      export const price = (input: unknown) => validateMoney(input) && (input as Money)`,
    'src/api.spec.ts': `
      export interface Seed { decoy: true }
      export const unused = () => validateFixture(1)`,
    'src/seed.ts': 'export interface Seed { rows: number }',
    'scripts/load.ts': 'export const load = (input: unknown) => validateSeed(input)',
    'scripts/old/load.ts': 'export const load = (input: unknown) => validateAncient(input)',
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateMoney', 'validateSeed'])
  expect(guards.validateMoney({ cents: 1 })).toBe(true)
  expect(guards.validateSeed({ rows: 1 })).toBe(true)
  expect(guards.validateSeed({ decoy: true })).toBe(false)
})

test('spaces, brackets, apostrophes, percent signs and non-ASCII letters in paths are ordinary characters', () => {
  const project = createProject({
    'src/app/[id]/route.ts': `
      export interface Params { id: string }
      export const GET = (input: unknown) => validateParams(input)`,
    'src/app/i/route.ts': 'export interface Params { decoy: true }',
    'src/my models/données 模型.ts': 'export interface Adresse { rue: string }',
    "src/chef's 100%25/menu.ts": 'export interface Menu { dishes: string[] }',
    'src/api.ts': `
      import type { Adresse } from './my models/données 模型'
      import type { Menu } from "./chef's 100%25/menu"
      export const read = (input: unknown) => (validateAdresse(input) || validateMenu(input)) && (input as Adresse | Menu)`,
  })
  const guards = project.generate()
  expect(guards.validateParams({ id: '1' })).toBe(true)
  expect(guards.validateParams({ decoy: true })).toBe(false)
  expect(guards.validateAdresse({ rue: 'r' })).toBe(true)
  expect(guards.validateAdresse({})).toBe(false)
  expect(guards.validateMenu({ dishes: [] })).toBe(true)
  expect(guards.validateMenu({ dishes: [1] })).toBe(false)
})

test('a broken source is passed over unless it mentions a validator name or holds a needed type', () => {
  const project = createProject({
    'src/note.ts': 'export interface Note { text: string }',
    'src/api.ts': `
      import type { Note } from './note'
      import { half } from './scratch'
      export const read = (input: unknown) => validateNote(input) && half && (input as Note)`,
    'src/scratch.ts': 'export const half = (1 + ;',
  })
  project.write('src/clip.ts', Buffer.from([0x47, 0x40, 0x00, 0x10, 0xff, 0xc3, 0x28, 0x00, 0x80]))
  const guards = project.generate()
  expect(guards.validateNote({ text: '' })).toBe(true)
  expect(guards.validateNote({ text: 1 })).toBe(false)
  const before = project.read(VALIDATORS)

  project.write('src/unfinished.ts', 'export const ok = validateNote(1 +;\n')
  project.exits(1, [], [/unfinished\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)

  project.remove('src/unfinished.ts')
  project.write('src/note.ts', 'export interface Note { text: string; size: \n')
  project.exits(1, [], [/note\.ts/])
  expect(project.read(VALIDATORS)).toBe(before)
})

test('by default .tsx, .mts and .cts files are scanned, each in its own syntax. JSX text and attribute names are no requests', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'preserve', jsx: 'preserve' }),
    'src/jsx.d.ts': `
      declare namespace JSX {
        interface Element {}
        interface IntrinsicElements { [tag: string]: unknown }
      }`,
    'src/Card.tsx': `
      export interface CardProps { title: string }
      export interface Badge { count: number }
      const same = <T,>(value: T) => value
      export const Card = (props: { data: unknown }) => (
        <form validateOnBlur test={validateBadge}>
          Don't call validateProse(data) // here
          {validateCardProps(same(props.data)) && <b>ok</b>}
        </form>
      )`,
    'src/cast.ts': `
      export interface Cast { to: string }
      export const cast = (input: unknown) => validateCast(<object>input)`,
    'src/job.mts': `
      export interface Job { cron: string }
      export const ready = validateJob(await Promise.resolve(1))`,
    'src/task.cts': `
      export interface Task { done: boolean }
      export const ready = validateTask(1)`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateBadge', 'validateCardProps', 'validateCast', 'validateJob', 'validateTask'])
  expect(guards.validateCardProps({ title: 't' })).toBe(true)
  expect(guards.validateCardProps({ count: 1 })).toBe(false)
  expect(guards.validateJob({ cron: '*' })).toBe(true)
  expect(guards.validateTask({ done: true })).toBe(true)
  expect(guards.validateTask({ done: 1 })).toBe(false)
})
