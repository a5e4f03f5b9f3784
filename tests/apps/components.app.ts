// SvelteKit, Vue and Astro, each from a project with no validator file, set up as the manual says.
import { expect, test } from 'vitest'
import { PATIENTLY, start } from '../npm/support.ts'
import { tsconfig } from '../support/index.ts'
import { appEnvironment, createApp, freePort, fromManual, pageAt, run } from './support.ts'

const USER = 'export interface User { /** @minLength 2 */ name: string }'

test('SvelteKit builds with types from a module, a component and JSDoc, and its dev server follows a component', async () => {
  const page = (type: string): string => `<script lang="ts">
  import { validateLine, validateUser } from '$lib/validators'
  import Note from '$lib/Note.svelte'
  interface Line { count: ${type} }
  let { count = 1 } = $props()
</script>
<p>verdicts {validateUser({ name: 'A' })} {validateLine({ count })}</p><Note />`
  const project = createApp({
    ...fromManual('sveltekit/vite.config.js'),
    ...fromManual('sveltekit/bagsakan.toml'),
    'svelte.config.js': "import adapter from '@sveltejs/adapter-static'\nexport default { kit: { adapter: adapter() } }",
    'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json", "compilerOptions": { "strict": true, "skipLibCheck": true } }',
    'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
    'src/lib/user.ts': USER,
    'src/lib/Note.svelte': `
      <script>
        import { validateNote } from '$lib/validators'
        /** @typedef {{ text: string }} Note */
      </script>
      <p>note {validateNote({ text: '' })} {validateNote({})}</p>`,
    'src/routes/+layout.js': 'export const prerender = true',
    'src/routes/+page.svelte': page('number'),
  })
  project.exits(2, [], [/svelte-kit sync/])
  await run(project, 'vite', 'build')
  expect(project.read('build/index.html')).toMatch(/verdicts false true.*note true false/s)
  project.exits(0, ['--check', '--deny-warnings'])

  const port = await freePort()
  start(project.root, ['vite', 'dev', '--host', '127.0.0.1', '--port', String(port)], appEnvironment())
  await expect.poll(() => pageAt(port), PATIENTLY).toContain('verdicts false true')
  project.write('src/routes/+page.svelte', page('string'))
  await expect.poll(() => pageAt(port), PATIENTLY).toContain('verdicts false false')
})

test('Vue builds, and a fault in a component fails the build at its line', async () => {
  const project = createApp({
    ...fromManual('vue/vite.config.js'),
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': tsconfig({ allowImportingTsExtensions: true }, ['src/**/*.ts', 'src/**/*.vue']),
    'src/user.ts': USER,
    'src/App.vue': `
      <template><p>{{ validateUser({ name: 'Ada' }) }} {{ validateForm({ tries: '1' }) }}</p></template>
      <script setup lang="ts">
      import { reactive } from 'vue'
      import { validateForm, validateUser } from './validators.ts'
      defineProps<{ title?: string }>()
      const form = reactive({ tries: 0 })
      type Form = typeof form
      </script>`,
    'src/render.ts': `
      import { createSSRApp } from 'vue'
      import { renderToString } from 'vue/server-renderer'
      import App from './App.vue'
      console.log(await renderToString(createSSRApp(App)))`,
  })
  await run(project, 'vite', 'build', '--ssr', 'src/render.ts')
  expect(await run(project, 'node', 'dist/render.js')).toBe('<p>true false</p>\n')
  project.write('src/App.vue', project.read('src/App.vue').replace('type Form', 'type Other'))
  await expect(run(project, 'vite', 'build', '--ssr', 'src/render.ts')).rejects.toThrow('src/App.vue:4:10')
})

test('Astro builds with requests in the frontmatter and in a script for the browser', async () => {
  const project = createApp({
    ...fromManual('astro/astro.config.mjs'),
    'tsconfig.json': '{ "extends": "astro/tsconfigs/strict", "include": [".astro/types.d.ts", "**/*"], "exclude": ["dist"] }',
    'src/user.ts': USER,
    'src/pages/index.astro': `
      ---
      import { validatePost, validateUser } from '../validators'
      interface Post { title: string }
      ---
      <p>verdicts {String(validateUser({ name: 'A' }))} {String(validatePost({ title: '' }))}</p>
      <script>
        import { validateStored } from '../validators'
        type Stored = { onlyInTheBrowser: number }
        document.title = String(validateStored(history.state))
      </script>`,
  })
  await run(project, 'astro', 'build')
  expect(project.read('dist/index.html')).toMatch(/verdicts false true.*onlyInTheBrowser/s)
  project.exits(0, ['--check', '--deny-warnings'])
})
