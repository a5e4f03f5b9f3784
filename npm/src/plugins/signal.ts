// Asks for a build where a bundler has no call for that: it is told to watch a file, which is then changed.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

export class SignalFile {
  /** Outside the project, as watchers ignore its usual place for such files, `node_modules`. */
  readonly path: string = path.join(os.tmpdir(), `bagsakan-${randomUUID()}`)
  #exists = false

  readonly change = (): void => {
    try {
      fs.writeFileSync(this.path, randomUUID())
    } catch {
      // With no temporary folder, the bundler still has what it watches itself.
      return
    }
    if (!this.#exists) process.once('exit', this.remove)
    this.#exists = true
  }

  readonly remove = (): void => {
    if (!this.#exists) return
    this.#exists = false
    process.off('exit', this.remove)
    fs.rmSync(this.path, { force: true })
  }

  create(): void {
    if (!this.#exists) this.change()
  }
}
