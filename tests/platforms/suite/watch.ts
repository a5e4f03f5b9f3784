// `--watch`, on the system's own notifications.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { eventually, REQUEST, Sandbox, user, VALIDATORS } from './sandbox.ts'

test('saves, new folders, renames and packages are noticed, among hundreds of folders', async (t) => {
  const many = Array.from({ length: 300 }, (_, at) => [`src/parts/${at}/part.ts`, 'export {}'])
  const project = new Sandbox(t, { ...Object.fromEntries(many), 'src/types.ts': user('first'), 'src/app.ts': REQUEST })
  const watcher = project.start(['--watch'])
  const writes = (text: RegExp): Promise<void> =>
    eventually(() => assert.match(project.read(VALIDATORS), text, `no ${text} after:\n${watcher.output()}`))
  await eventually(() => assert.match(watcher.output(), /Watching for changes/))

  project.write('src/types.ts', user('second'))
  await writes(/second/)
  // As editors save.
  project.write('src/types.ts~', user('third'))
  fs.renameSync(project.path('src/types.ts~'), project.path('src/types.ts'))
  await writes(/third/)

  project.write('src/new/deep/tag.ts', '/** @validate */\nexport type Tag = "fourth"')
  await writes(/fourth/)
  project.write('src/parts/299/part.ts', '/** @validate */\nexport type Part = "fifth"')
  await writes(/fifth/)
  // Windows refuses this if a folder under it has a watch of its own.
  await eventually(() => fs.renameSync(project.path('src/new'), project.path('src/moved')))
  await writes(/moved\/deep\/tag/)

  project.write('node_modules/shared/index.d.ts', user('sixth'))
  project.write('src/types.ts', "export type { User } from 'shared'")
  await writes(/sixth/)
  project.write('node_modules/shared/index.d.ts', user('seventh'))
  await writes(/seventh/)
  fs.rmSync(project.path(VALIDATORS))
  await writes(/seventh/)

  // This waits for the executable too, which must end with the shim.
  watcher.kill()
  await watcher.status
})
