// The declarations of @octokit/webhooks-types, as every tool gets them.
import fs from 'node:fs'
import path from 'node:path'
import { REPOSITORY } from './workspace.ts'

/** Without the three `@maxItems` tags: typia refuses those on empty tuples, and not every tool reads them. */
export function webhookTypes(): string {
  const published = fs.readFileSync(path.join(REPOSITORY, 'node_modules/@octokit/webhooks-types/schema.d.ts'), 'utf8')
  return published.replaceAll(/^.*@maxItems.*\n/gm, '')
}
