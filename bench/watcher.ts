// Keeps `--watch` running in a project for as long as a benchmark needs it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { BINARY } from './workspace.ts'

export interface Watcher {
  pid: number | undefined
  /** Waits for a line of output that starts so. */
  printed: (start: string) => Promise<void>
}

/** Calls `use` once the first run is over, and ends the watcher after it. */
export async function whileWatching(root: string, use: (watcher: Watcher) => Promise<void>): Promise<void> {
  const watcher = spawn(BINARY, ['--watch'], { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] })
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]()
  const printed = async (start: string): Promise<void> => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) if (line.value.startsWith(start)) return
    throw new Error('the watcher ended')
  }
  try {
    await printed('Watching')
    await use({ pid: watcher.pid, printed })
  } finally {
    if (watcher.kill()) await once(watcher, 'close')
  }
}
