// Watches folders, each without what is below it. Unlike a bundler's watcher, it is ready when the call returns.
import fs from 'node:fs'
import path from 'node:path'
import { contains } from './paths.ts'

export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher | undefined>()
  readonly #onChange: (file: string, isFolder: boolean) => void

  constructor(onChange: (file: string, isFolder: boolean) => void) {
    this.#onChange = onChange
  }

  /** Watches these folders and no others. Tells whether any was not watched until now. */
  watch(folders: Set<string>): boolean {
    this.#forget((folder) => !folders.has(folder))
    const added = [...folders].filter((folder) => !this.#watchers.has(folder))
    for (const folder of added) this.#watchers.set(folder, this.#open(folder))
    return added.length > 0
  }

  #open(folder: string): fs.FSWatcher | undefined {
    try {
      return fs
        .watch(folder, { persistent: false }, (event, name) => this.#notice(folder, event, name ?? ''))
        .on('error', () => this.#notice(folder, 'rename', ''))
    } catch {
      // The folder is gone, which the one above it tells, or the system's limit is reached, which the bundler tells.
      return undefined
    }
  }

  #notice(folder: string, event: fs.WatchEventType, name: string): void {
    // An event about the folder itself bears its name.
    const file = event === 'rename' && name === path.basename(folder) ? folder : path.join(folder, name)
    const wasFolder = this.#watchers.has(file)
    if (event === 'change') return this.#onChange(file, name === '')
    // A watcher stays with a folder that is moved or deleted, and not with its path.
    if (wasFolder) this.#forget((it) => contains(file, it))
    this.#onChange(file, wasFolder || isFolder(file))
  }

  #forget(isUnwanted: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isUnwanted(folder)) continue
      watcher?.close()
      this.#watchers.delete(folder)
    }
  }
}

function isFolder(file: string): boolean {
  return fs.existsSync(`${file}${path.sep}.`)
}
