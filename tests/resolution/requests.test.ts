// Which names ask for a guard.
import { expect, test } from 'vitest'
import { createProject, names, typesPackage, VALIDATORS } from '../support/index.ts'

test('a declaration hides a validator name only where it is in scope', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Draft { text: string }
      export interface Post { title: string }
      export interface Tag { label: string }
      export interface Author { name: string }`,
    'src/api.ts': `
      import * as guards from './validators'

      export const given = (validateDraft: (input: unknown) => boolean) => validateDraft(1)
      export const free = (input: unknown) => validateDraft(input)

      export function afterBlock(input: unknown) {
        {
          const validatePost = () => true
          validatePost()
        }
        return validatePost(input)
      }

      export const hidden = (guards: { validateAuthor(): boolean }) => guards.validateAuthor()
      export const visible = (input: unknown) => guards.validateTag(input)`,
    'src/other.ts': "export function validateTag(label: string) { return label !== '' }",
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateDraft', 'validatePost', 'validateTag'])
  expect(guards.validateDraft({ text: '' })).toBe(true)
  expect(guards.validatePost({ text: '' })).toBe(false)
  expect(guards.validateTag({ label: '' })).toBe(true)
})

test('names taken from the validator file are requests, even before that file exists: named, aliased, unused, or a namespace member', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Cat { lives: number }
      export interface Dog { tricks: string[] }
      export interface Fish { fins: number }
      export interface Bird { wings: number }
      export interface Pet { decoy: true }`,
    'src/shop/api.ts': `
      import { validateCat, validateDog as validatePet } from '../validators'
      import * as guards from '../validators.js'

      export function count(input: any): number {
        if (validateCat(input)) return input.lives
        if (validatePet(input)) return input.tricks.length
        return guards.validateFish(input) ? input.fins : 0
      }`,
    'src/later.ts': "import { validateBird } from './validators'",
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateBird', 'validateCat', 'validateDog', 'validateFish'])
  expect(guards.validateDog({ tricks: ['sit'] })).toBe(true)
  expect(guards.validateDog({ decoy: true })).toBe(false)
  expect(guards.validateFish({ fins: 2 })).toBe(true)
  expect(guards.validateFish({ lives: 9 })).toBe(false)
  expect(project.typeErrors('src/shop/api.ts')).toEqual([])
  const first = project.read(VALIDATORS)
  project.generate()
  expect(project.read(VALIDATORS)).toBe(first)
})

test("functions, methods, parameters and imports of the user's own are no requests, nor is text in comments and strings", () => {
  const project = createProject({
    ...typesPackage(
      'form-kit',
      `
      export declare function validateForm(input: unknown): boolean
      export declare function validateInput(input: unknown): boolean`,
    ),
    'src/types.ts': `
      export interface Ticket { seat: string }
      export interface Hoisted { decoy: 1 }
      export interface Method { decoy: 1 }
      export interface Form { decoy: 1 }
      export interface Remark { decoy: 1 }`,
    'src/rules.ts': 'export const validateAge = (age: number) => age >= 0',
    'src/api.ts': `
      import * as kit from 'form-kit'
      import { validateForm } from 'form-kit'
      import { validateAge } from './rules'

      // validateRemark(input)
      /** @example validateRemark(input) */
      export const texts = ['validateRemark(input)', \`validateQuoted(\${1})\`, /validatePattern(x)/]

      export class Service {
        validateMethod(input: unknown) { return input !== null }
        run(input: unknown) { return this.validateMethod(input) && validateHoisted(input) }
      }
      export interface Hooks { validateHook(input: unknown): boolean }
      export const options = { validateStatus: (status: number) => status < 400 }
      export const viaParameter = (validateGiven: () => boolean, { validateHook }: Hooks) => validateGiven() && validateHook(1)
      export const others = (input: unknown) => validateForm(input) && kit.validateInput(input) && validateAge(1) && options.validateStatus(200)
      export const real = (input: unknown) => validateTicket(input)

      function validateHoisted(input: unknown) { return input !== undefined }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateTicket'])
  expect(guards.validateTicket({ seat: '1A' })).toBe(true)
  expect(guards.validateTicket({ seat: 1 })).toBe(false)
})

test('a re-export from the validator file is a request, and so is an import through `export *`, unless the barrel declares the name itself', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Invoice { total: number }
      export interface Refund { reason: string }
      export interface Coupon { code: string }
      export interface Email { decoy: true }
      export interface Credit { decoy: true }`,
    'src/lib/named.ts': `
      export { validateInvoice, validateRefund as validateCredit } from '../validators'`,
    'src/lib/star.ts': `
      export * from '../validators'
      export const validateEmail = (text: string) => text.includes('@')`,
    'src/lib/index.ts': "export * from './star'",
    'src/api.ts': `
      // @ts-ignore
      import { validateCoupon, validateEmail } from './lib'
      import { validateCredit } from './lib/named'

      export const code = (input: unknown) => (validateCoupon(input) && validateEmail('a@b') ? input : undefined)
      export const credit = (input: unknown) => validateCredit(input)`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateCoupon', 'validateInvoice', 'validateRefund'])
  expect(guards.validateCoupon({ code: 'x' })).toBe(true)
  expect(guards.validateCoupon({ total: 1 })).toBe(false)
  expect(guards.validateRefund({ reason: 'late' })).toBe(true)
  expect(guards.validateRefund({ decoy: true })).toBe(false)
})

test('an undeclared validator name is a request wherever it is called or passed; type names may hold digits and underscores', () => {
  const project = createProject({
    'src/types.ts': `
      export interface Passed { passed: 1 }
      export interface Field { field: 1 }
      export interface Fallback { fallback: 1 }
      export interface Inside { inside: 1 }
      export interface Short { short: 1 }
      export interface S3Object_v2 { key: string }
      export interface S3Object { bucket: string }`,
    'src/api.ts': `
      export const kept = (items: unknown[]) => items.filter(validatePassed)
      export class Inbox {
        accepts = (item: unknown) => validateField?.(item)
      }
      export function take(item: unknown, test: (item: unknown) => boolean = validateFallback) {
        return test(item) ? \`valid: \${validateInside(item)}\` : ''
      }
      // @ts-ignore
      export const table = { validateShort }
      export default async function* stream(items: AsyncIterable<unknown>) {
        for await (const item of items) if (validateS3Object_v2(item)) yield item
      }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual([
    'validateFallback',
    'validateField',
    'validateInside',
    'validatePassed',
    'validateS3Object_v2',
    'validateShort',
  ])
  expect(guards.validatePassed({ passed: 1 })).toBe(true)
  expect(guards.validatePassed({ field: 1 })).toBe(false)
  expect(guards.validateShort({ short: 1 })).toBe(true)
  expect(guards.validateS3Object_v2({ key: 'k' })).toBe(true)
  expect(guards.validateS3Object_v2({ bucket: 'b' })).toBe(false)
})

test('a custom pattern must match the whole name, and its other characters are taken literally', () => {
  const project = createProject({
    'bagsakan.toml': 'validatorPattern = "$is%(type)Shape"',
    'src/api.ts': `
      import { $isCircleShape, $isShapeShape } from './validators'

      export interface Circle { radius: number }
      export interface Shape { sides: number }
      export interface Square { side: number }
      export interface Line { length: number }

      export const size = (input: any) => ($isCircleShape(input) ? input.radius : $isShapeShape(input) ? input.sides : 0)
      // @ts-ignore
      export const undeclared = (input: any) => $isLineShape(input)
      // @ts-ignore
      export const others = () => [$isSquare(1), isSquareShape(1), $isSquareShaped(1), x$isSquareShape(1), validateSquare(1)]`,
  })
  const guards = project.generate()
  expect(
    Object.keys(guards)
      .filter((name) => /Circle|Shape|Square|Line/.test(name))
      .sort(),
  ).toEqual(['$isCircleShape', '$isLineShape', '$isShapeShape'])
  expect(guards.$isCircleShape({ radius: 1 })).toBe(true)
  expect(guards.$isShapeShape({ sides: 3 })).toBe(true)
  expect(guards.$isShapeShape({ radius: 1 })).toBe(false)
  expect(guards.$isLineShape({ length: '1' })).toBe(false)
})

test('`@validate` pins the type that it stands on, and no other', () => {
  const project = createProject({
    'src/types.ts': `
      /** @validate */
      export interface Order { total: number }
      export interface Follower { id: number }

      /**
       * Prose may come before the tag.
       * @validate
       */
      export type Label = 'new' | 'old'

      /** @validate */
      enum Level { Low, High }

      /** @validated last spring */
      export interface Reviewed { id: number }

      // @validate
      export interface Remarked { level: Level }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateLabel', 'validateLevel', 'validateOrder'])
  expect(['new', 'used'].map(guards.validateLabel)).toEqual([true, false])
  expect([1, 2].map(guards.validateLevel)).toEqual([true, false])
})

test("JavaScript's globals are no requests, even when they fit the pattern", () => {
  const project = createProject({
    'bagsakan.toml': 'validatorPattern = "is%(type)"',
    'src/api.ts': `
      export interface User { age: number }
      export const ok = (input: unknown) => isUser(input) && isFinite(1) && !isNaN(1)`,
  })
  expect(names(project.generate())).toEqual(['isUser'])
})

test('a function that a declaration file makes global is declared, and so is no request', () => {
  const project = createProject({
    'src/env.d.ts': 'declare function validateCaptcha(token: string): boolean',
    'src/api.ts': `
      export interface User { age: number }
      export const ok = (input: unknown) => validateUser(input) && validateCaptcha('token')`,
  })
  expect(names(project.generate())).toEqual(['validateUser'])
})

test('a function that never spells a validator name can still use one, through an alias', () => {
  const project = createProject({
    'src/types.ts': 'export interface Cat { lives: number }\nexport interface Dog { name: string }',
    'src/aliased.ts': `
      import { validateCat as fits } from './validators'
      export function local(input: unknown) {
        interface Cat { whiskers: number }
        return fits(input)
      }`,
    'src/late.ts': `
      const guards = await import('./validators')
      export function unrelated() { return 1 }
      export class Kennel { size() { return 0 } admits(input: unknown) { return guards.validateDog(input) } }`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['validateCat', 'validateDog'])
  expect([guards.validateCat({ whiskers: 1 }), guards.validateCat({ lives: 9 })]).toEqual([true, false])
})
