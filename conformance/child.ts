// Judges the package that its parent sends, and sends the report back.
import { judge, type Options } from './judge.ts'
import type { Package } from './packages.ts'

process.once('message', ([subject, options]: [Package, Options]) => {
  // A package that was loaded for its classes may have left a timer running.
  process.send?.(judge(subject, options), () => process.exit())
})
