// A real browser, for the tests that need one. A contributor may have none, but CI must.
import fs from 'node:fs'
import path from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { onTestFinished } from 'vitest'

export const CHROMIUM = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file))

/** A browser for each test: closing only the page can hang while it reloads. */
export async function openPage(address: string): Promise<Page> {
  const browser = await chromium.launch({ executablePath: CHROMIUM ?? 'chromium', args: ['--disable-gpu', '--disable-quic'] })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  // Only there to end a hang.
  page.setDefaultTimeout(120_000)
  await page.goto(address)
  return page
}
