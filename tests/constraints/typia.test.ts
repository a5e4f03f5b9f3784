// Types that are written for typia keep their rules.
import { expect, test } from 'vitest'
import { judgeOf, type Validators } from '../issues/support.ts'
import { kindsIn, type Module, projectOf } from '../parse/support.ts'
import { createProject } from '../support/index.ts'

const UUID = '123e4567-e89b-12d3-a456-426614174000'

const source = (typia: string) => `
  import type { tags } from '${typia}'
  type Frozen<T> = { readonly [K in keyof T]: T[K] }
  export interface Row {
    id?: string & tags.Format<'uuid'>
    blob?: string & tags.Format<'byte'> & tags.ContentMediaType<'image/png'>
    name?: string & tags.MinLength<2> & tags.MaxLength<3> & tags.Example<'Ana'>
    slug?: string & tags.Pattern<'^[\\\\w-.]+\\\\_$'>
    age?: number & tags.Type<'uint32'> & tags.ExclusiveMaximum<130>
    ratio?: number & tags.Type<'float'> & tags.ExclusiveMinimum<0>
    big?: bigint & tags.Type<'uint64'> & tags.MultipleOf<2n>
    either?: (number & tags.Maximum<0>) | (number & tags.Minimum<10>) | null
    mails?: (string & tags.Format<'email'>)[] & tags.MinItems<1> & tags.UniqueItems
    frozen?: Frozen<number[] & tags.MaxItems<1>>
    byId?: Record<string & tags.Format<'uuid'>, number>
    bySeat?: Record<number & tags.Minimum<1>, number>
    page?: \`p\${number & tags.Type<'uint32'>}\`
    /** @maxLength 1 */ both?: string & tags.MinLength<1>
    kind?: tags.Constant<1, { title: 'One' }>
  }
  export interface Paging { size?: number & tags.Default<20>; isOn?: boolean & tags.Default<true> }
  export interface Own { code: string & tags.TagBase<{ target: 'string'; kind: 'postfix'; value: '!'; validate: '$input.endsWith("!")' }> }`

test.each([
  ['typia', ''],
  ['typia-14', ''],
  ['typia', 'compiler = "always"'],
])('the type tags of %s are enforced, with our codes (%s)', (typia, settings) => {
  const packages = [typia, 'typescript']
  const project = projectOf(source(typia), ['Row', 'Paging', 'Own'], { 'bagsakan.toml': settings }, { packages })
  expect(project.diagnostics(0)).toMatchObject([{ code: 'ignored-tag', line: 21, message: expect.stringContaining('postfix') }])
  const module = project.generate<Module & Validators>()
  const { expectKeys, expectRows } = judgeOf(module, 'Row')
  expectKeys([
    ['id', null, UUID],
    ['id', 'format', 'a'],
    ['blob', 'format', 'Zg'],
    ['name', 'minLength', 'a'],
    ['name', 'maxLength', 'abcd'],
    ['slug', null, 'a-b.c_'],
    ['slug', 'pattern', 'a'],
    ['age', null, 0, 129],
    ['age', 'format', -1, 0.5],
    ['age', 'exclusiveMaximum', 130],
    ['ratio', 'format', 1e39],
    ['ratio', 'exclusiveMinimum', 0],
    ['big', null, 2n ** 64n - 2n],
    ['big', 'format', -2n, 2n ** 64n],
    ['big', 'multipleOf', 1n],
    ['either', null, 0, 10, null],
    ['either', 'maximum', 5],
    ['mails', 'minItems', []],
    ['frozen', 'maxItems', [1, 2]],
    ['byId', null, { [UUID]: 1 }],
    ['page', null, 'p1'],
    ['page', 'type', 'p-1'],
    ['both', 'minLength', ''],
    ['both', 'maxLength', 'ab'],
    ['kind', 'value', 2],
  ])
  expectRows([
    [{ mails: ['a'] }, 'format:mails.0'],
    [{ mails: ['a@b.example', 'a@b.example'] }, 'uniqueItems:mails.1'],
    [{ byId: { a: 1 } }, 'format:byId.a'],
    [{ bySeat: { 0: 1 } }, 'minimum:bySeat.0'],
  ])
  kindsIn(module, 'Paging').parse.expectValues([[{}, { size: 20, isOn: true }]])
  const { properties } = kindsIn(module, 'Row').schema.jsonSchema.input({ target: 'draft-07' })
  expect(properties).toMatchObject({ name: { minLength: 2, maxLength: 3 }, age: { type: 'integer', minimum: 0 } })
})

test("a package's utility type does not lend its own description to a model", () => {
  const { KindToolSchema } = createProject({
    'node_modules/marks/index.d.ts': '/** How to use this helper. */ export type Marked<T> = T & { mark?: 1 }',
    'src/types.ts': `import type { Marked } from 'marks'
      export interface Kind { kind: Marked<'a'> | Marked<'b'>; one: Marked<string> }
      export { KindToolSchema } from './validators'`,
  }).generate()
  expect(JSON.stringify(KindToolSchema['~standard'].jsonSchema.input({ target: 'draft-07' }))).not.toContain('helper')
})
