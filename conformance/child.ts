// Judges the package in its argument, and sends the report to its parent.
import { judge, type Options } from './judge.ts'
import type { Package } from './packages.ts'

const [subject, options] = JSON.parse(process.argv[2] as string) as [Package, Options]
// A package that was loaded for its classes may have left a timer running.
process.send?.(judge(subject, options), () => process.exit())
