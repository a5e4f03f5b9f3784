// The same job for each tool: a guard for `WebhookEvent` of @octokit/webhooks-types.
import fs from 'node:fs'
import path from 'node:path'
import type { Generator } from './generator.ts'
import { typiaIn } from './peers.ts'
import { BINARY, createProject, REPOSITORY } from './workspace.ts'

const PACKAGE = 'node_modules/@octokit/webhooks-types'
const IMPORT = "import type { WebhookEvent } from '@octokit/webhooks-types'"

function typesPackage(edit: (declarations: string) => string = (text) => text): Record<string, string> {
  const read = (name: string): string => fs.readFileSync(path.join(REPOSITORY, PACKAGE, name), 'utf8')
  return { [`${PACKAGE}/package.json`]: read('package.json'), [`${PACKAGE}/schema.d.ts`]: edit(read('schema.d.ts')) }
}

export function bagsakan(): Generator {
  const root = createProject({
    ...typesPackage(),
    'src/guard.ts': `${IMPORT}\nexport const isEvent = (input: unknown): input is WebhookEvent => validateWebhookEvent(input)\n`,
  })
  return { name: 'bagsakan', root, command: [BINARY], output: 'src/validators.ts' }
}

/** What a package script pays: Node starts first, and then the binary. */
export function bagsakanThroughShim(): Generator {
  const shim = path.join(REPOSITORY, 'npm/dist/bin.js')
  return { ...bagsakan(), name: 'bagsakan, npm shim', command: [process.execPath, shim] }
}

export function typia(): Generator {
  const root = createProject({
    // typia refuses the types as published, for `@maxItems 0` on an empty tuple.
    ...typesPackage((text) => text.replaceAll(/^.*@maxItems.*\n/gm, '')),
    'src/guard.ts': `${IMPORT}\nimport typia from 'typia'\nexport const validateWebhookEvent = typia.createIs<WebhookEvent>()\n`,
  })
  return typiaIn(root, 'guard.ts')
}
