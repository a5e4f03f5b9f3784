// Requests and types in Vue, Svelte and Astro components.
import { expect, test } from 'vitest'
import { projectOn, smallTsconfig } from '../compiler/support.ts'
import { createProject, names, tsconfig, typesPackage, VALIDATORS } from '../support/index.ts'
import { watch } from '../workflow/support.ts'

const TYPES = {
  'src/types.ts': ['User', 'Cart', 'Post', 'Tag', 'Seat', 'Unused'].map((it) => `export interface ${it} { id: string }`).join('\n'),
}
const script = (code: string, attributes = ' lang="ts"'): string => `<script${attributes}>\n${code}\n</script>\n`

test('scripts ask by importing, templates through a namespace, and text asks for nothing', () => {
  const project = createProject({
    ...TYPES,
    'src/Card.svelte': `
      <!-- <script>import { validateUnused } from './validators'</script> -->
      <script module lang="ts">export interface Size { /** @minimum 1 */ width: number } // é</script>
      <script lang="ts" generics="T extends Array<string>">
        import * as all from './validators'
        import { validateSize } from './validators'
        $: shown = <T>(it: T) => it
      </script>
      <p title="{all.validateTag(1)}">it's all.validateUnused(1), {'all.validateUnused'}</p>
      {#if all.validateUser(1)}{@html '<script>validateUnused</' + 'script>'}{/if}`,
    'src/Basket.vue': `
      <template><p v-if="all.validateCart(1)" title="all.validateUnused(1)">{{ 1 < 2 }}</p></template>
      <script lang="tsx">interface Line { count: number }</script>
      <script setup lang="tsx">
      import * as all from './validators'
      import type { Size } from './Card.svelte'
      interface Line { size: Size }
      const row = <p>{all.validateLine(1)}</p>
      </script>`,
    'src/page.astro': `
      ---
      import { validatePost } from './validators'
      if (!validatePost(await load())) return Astro.redirect('/')
      ---
      <script>import { validatePost, validateSeat } from './validators'</script>
      <script is:inline>import { validateUnused } from './validators'</script>`,
  })
  const guards = project.generate()
  expect(names(guards)).toEqual(['Cart', 'Line', 'Post', 'Seat', 'Size', 'Tag', 'User'].map((it) => `validate${it}`))
  const lines = [{ count: 1, size: { width: 1 } }, { count: 1, size: { width: 0 } }, { size: { width: 1 } }]
  expect(lines.map(guards.validateLine)).toEqual([true, false, false])
  expect(project.read(VALIDATORS)).not.toMatch(/\.(svelte|vue)/)
  expect(project.diagnostics(0)).toEqual([])
})

test('a fault is shown at its line and column in the component', () => {
  const project = createProject({
    'src/a.vue': `<template>\r\n<p>é😀</p></template><script lang="ts">import { validateNone } from './validators'</script>`,
    'src/b.svelte': `<p>é</p>\n${script("import { validateB } from './validators'\ntype B = { c: Missing }")}`,
    'src/c.astro': "---\nimport { validateC } from './validators'\nconst = 1\n---\n",
    'src/d.astro': `---\nimport { validateD } from './validators'\ntype D = 1\n---\n${script('type D = 2', '')}`,
    'src/e.vue': script("import { validateE } from './validators'\nexport class E { private id = 1 }"),
    'src/unrelated.vue': script('const = 1'),
  })
  const found = project.diagnostics(1).map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`)
  expect(found.toSorted()).toEqual([
    'ambiguous-type src/d.astro:6:6',
    'not-importable src/e.vue:3:14',
    'syntax-error src/c.astro:3:7',
    'type-not-found src/a.vue:2:48',
    'type-not-found src/b.svelte:4:15',
  ])
  project.exits(1, [], [/<p>é😀<\/p>/, /a module that is no component/])
})

test('a component changes nothing of what the TypeScript beside it means', () => {
  const project = createProject({
    ...typesPackage('first', 'export interface Order { first: true }'),
    ...typesPackage('second', 'export interface Order { second: true }\nexport interface Extra { extra: true }'),
    'src/api.ts': "import 'first'\nexport interface User { name: string }\nvalidateOrder(1)",
    'src/more.ts': 'export const ok = validateUser(1)',
    'src/Card.vue': script("import 'second'\nimport { validateExtra } from './validators'\nexport interface User { id: 1 }"),
    'src/plain.js': 'function validateUser() {}\nclass User {}',
  })
  const guards = project.generate()
  const verdicts = [guards.validateOrder({ first: true }), guards.validateUser({ name: '' }), guards.validateExtra({})]
  expect(verdicts).toEqual([true, true, false])
})

test('a component with no type of its own goes along with the others, and compiled JavaScript asks for nothing', () => {
  const project = createProject({
    'src/A.svelte': script("import { validateHidden } from './validators'"),
    'src/api.ts': "interface Hidden { id: 1 }\nexport { validateHidden } from './validators'",
    'src/api.js': "export { validateFormer, validateHidden } from './validators'",
  })
  expect(names(project.generate())).toEqual(['validateHidden'])
})

test('a guard that is used without an import gets a warning, or its import if it is generated', () => {
  const files = {
    'src/a.svelte': '<script lang="ts">\n\t«import { validateUser } from \'./validators\'\n\n\t»let a = 1\n</script>\n{validateUser(a)}\n',
    'src/b.vue': `<script>\nexport default {}\n</script>\n<script setup>\n  import "./types";«\n  import { validateUser } from "./validators";»\n  validateUser(1)\n</script>\n`,
    'src/c.astro': `---\nconst a = 1\n---\n<script>\n«import { validateUser } from './validators'\n\n»validateUser(1)\n</script>\n`,
    'src/d.vue': '<template>{{ validateUser(1) }} {{ validateCart(1) }} {{ validateForm(1) }}</template>\n',
  }
  const project = createProject({ ...TYPES, 'bagsakan.toml': 'include = ["validateUser"]' })
  for (const [name, text] of Object.entries(files)) project.write(name, text.replaceAll(/«[^»]*»/g, ''))
  expect(project.diagnostics(0, ['--add-imports'])).toMatchObject([
    { code: 'ignored-request', file: 'src/d.vue', column: 36 },
    { code: 'import-not-added', file: 'src/d.vue' },
  ])
  for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text.replaceAll(/[«»]/g, ''))
})

test.each(['5.0', '5.9', '7.0', '7.1'] as const)('TypeScript %s infers the types of components, anew after a change', (version) => {
  const component = (value: string): string =>
    `<p>é</p>\n${script(`import { validateMade } from './validators'\nconst make = () => ({ /** @minimum 1 */ size: ${value} })\nexport type Made = ReturnType<typeof make>`)}`
  const project = projectOn(version, {
    'tsconfig.json': smallTsconfig({}, ['src/**/*.ts']),
    'src/env.d.ts': "declare module '*.vue' { const component: { name: string }; export default component }",
    'src/Card.vue': component('1 + 1'),
    'src/Rune.svelte': script("import { validateRune } from './validators'\nconst make = () => [1 + 1]\ntype Rune = ReturnType<typeof make>"),
    'src/Rune.svelte.ts': 'export const state = 1',
    'src/Plain.svelte': script("import { validateNote } from './validators'\n/** @typedef {{ text: string }} Note */", ''),
    'src/api.ts': `
      import Card, { type Made } from './Card.vue'
      const wrap = (made: Made) => ({ made, card: Card })
      export type Wrapped = ReturnType<typeof wrap>
      export type Shim = typeof Card
      export { validateShim, validateWrapped } from './validators'`,
  })
  const guards = project.generate()
  expect([{ size: 1 }, { size: 0 }, { size: '1' }].map(guards.validateMade)).toEqual([true, false, false])
  expect([[1], ['1']].map(guards.validateRune)).toEqual([true, false])
  expect([{ text: '' }, {}].map(guards.validateNote)).toEqual([true, false])
  expect([{ name: '' }, {}].map(guards.validateShim)).toEqual([true, false])
  expect([{ name: '' }, {}].map((card) => guards.validateWrapped({ made: { size: 1 }, card }))).toEqual([true, false])

  project.write('src/Card.vue', component('BigInt(1)'))
  project.write('src/Plain.svelte', project.read('src/Plain.svelte').replace('string', 'number'))
  project.exits(0)
  const changed = project.load(VALIDATORS)
  expect([changed.validateWrapped({ made: { size: 1n }, card: { name: '' } }), changed.validateNote({ text: 1 })]).toEqual([true, true])
  project.write('src/Card.vue', component('missing()'))
  expect(project.diagnostics(1)).toContainEqual(expect.objectContaining({ file: 'src/Card.vue', line: 4, column: 47 }))
})

test('`--watch` follows components as they come and change', async () => {
  const project = createProject({ ...TYPES, 'tsconfig.json': tsconfig() })
  const { prints, writes } = watch(project)
  await prints('Watching')
  const component = (key: string): string => script(`import { validateOwn } from '../validators'\ninterface Own { ${key}: 1 }`)
  project.write('src/parts/New.svelte', component('before'))
  await writes('before')
  project.write('src/parts/New.svelte', component('after'))
  await writes('after')
})
