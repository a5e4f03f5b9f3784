// Vite's dev server, with a real browser on the page.
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { CHROMIUM, openPage } from '../support/browser.ts'
import { type Project, VALIDATORS } from '../support/index.ts'
import { BROKEN, createApp, createDuringBuild, FITTING, LATE_FILES, PINNED, saving, UNFITTING } from './app.ts'
import { PATIENTLY, start, tool } from './support.ts'

// A contributor may have no browser, but CI must.
describe.skipIf(CHROMIUM === undefined && !process.env.CI)('in Chromium', () => {
  async function open(project: Project): Promise<{ page: Page; output: () => string }> {
    const { output } = start(project.root, tool('vite', '--host', '127.0.0.1'))
    const address = (): string | undefined => /http:\/\/127\.0\.0\.1:\d+/.exec(output())?.[0]
    await expect.poll(address, PATIENTLY).toBeDefined()
    return { page: await openPage(address() ?? ''), output }
  }

  const overlays = (page: Page): Promise<number> => page.locator('vite-error-overlay').count()

  test('editing a type changes the verdict, and an error covers the page until it is mended', async () => {
    const project = createApp()
    const { page, output } = await open(project)
    const verdict = (): Promise<string> => page.title()
    await expect.poll(verdict, PATIENTLY).toBe('true')
    await saving(project, 'src/user.ts', UNFITTING, verdict).toBe('false')

    const message = (): Promise<string[]> => page.locator('vite-error-overlay .message-body').allTextContents()
    await saving(project, 'src/user.ts', BROKEN, message).toEqual([expect.stringContaining('src/user.ts:1:31')])
    expect(output()).toContain('src/user.ts:1:31')
    // The file on disk is right already, and so does not change.
    await saving(project, 'src/user.ts', UNFITTING, verdict).toBe('false')
    await expect.poll(() => overlays(page), PATIENTLY).toBe(0)
  })

  test('a new file and a new import are served with their functions', async () => {
    const project = createApp()
    const { page } = await open(project)
    await expect.poll(() => page.title(), PATIENTLY).toBe('true')
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await saving(project, 'src/new/order.ts', PINNED, () => project.read(VALIDATORS)).toContain('validateOrder')
    const main = "import { checkOrder } from './validators'\ndocument.title = JSON.stringify(checkOrder({ id: 1 }))"
    await saving(project, 'src/main.ts', main, () => page.title()).toBe('{"success":true,"data":{"id":1}}')
    expect(errors).toEqual([])
  })

  test.each(LATE_FILES)('does not miss %s that is created while the server starts', async (_, name, text) => {
    const project = createApp()
    createDuringBuild(project, 'vite.config.js', name, text)
    const { page } = await open(project)
    await expect.poll(() => page.title(), PATIENTLY).toBe('false')
  })

  test('starts on a broken project, and follows a type outside its root', async () => {
    const workspace = createApp({ 'types/index.ts': BROKEN, 'types/package.json': '{ "types": "index.ts" }' })
    const project = createApp({
      'node_modules/shared': { linkTo: workspace.path('types') },
      'src/user.ts': "export type { User } from 'shared'",
    })
    const { page, output } = await open(project)
    expect(output()).toContain('Nowhere')
    await expect.poll(() => overlays(page), PATIENTLY).toBe(1)
    await saving(workspace, 'types/index.ts', FITTING, () => page.title()).toBe('true')
    await saving(workspace, 'types/index.ts', UNFITTING, () => page.title()).toBe('false')
  })
})

test('Vitest gets fresh validators, and fails on a diagnostic', async () => {
  const project = createApp({
    'user.test.ts': `
      import { expect, test } from 'vitest'
      import { validateUser } from './src/validators'
      test('user', () => expect(validateUser({ name: 'Ada' })).toBe(true))`,
  })
  const passing = start(project.root, tool('vitest', 'run'))
  expect(await passing.status, passing.output()).toBe(0)
  project.write('src/user.ts', BROKEN)
  const failing = start(project.root, tool('vitest', 'run'))
  expect(await failing.status).toBe(1)
  expect(failing.output()).toContain('src/user.ts:1:31')
})

test('wrong settings keep the server from starting', async () => {
  const { status, output } = start(createApp({ 'bagsakan.toml': 'maxDepth = "deep"' }).root, tool('vite'))
  expect(await status).toBe(1)
  expect(output()).toContain('bagsakan.toml:1')
})
