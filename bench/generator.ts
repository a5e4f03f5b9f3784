// Measures a code generator from outside: a new process each time, with no output yet.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

export interface Generator {
  name: string
  root: string
  command: [string, ...string[]]
  environment?: Record<string, string>
  /** The file that it writes, relative to `root`. */
  output: string
  /** Matches the paths of its other files, if it would read them on the next run. */
  otherOutputs?: RegExp
}

export interface Cost {
  milliseconds: number
  /** Peak resident memory; undefined where there is no `/usr/bin/time` to tell. */
  mebibytes: number | undefined
}

const TIME = '/usr/bin/time'

/** Runs the generator once, through `wrapper` if there is one. */
export function generate(
  { name, root, command, environment, output, otherOutputs }: Generator,
  wrapper: string[] = [],
): { milliseconds: number; stderr: string } {
  const [program = '', ...args] = [...wrapper, ...command]
  fs.rmSync(path.join(root, output), { force: true })
  for (const file of otherOutputs ? fs.readdirSync(root, { recursive: true, encoding: 'utf8' }) : []) {
    if (otherOutputs?.test(file)) fs.rmSync(path.join(root, file))
  }
  const start = performance.now()
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...environment },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const milliseconds = performance.now() - start
  if (error) throw error
  if (status !== 0 || !fs.existsSync(path.join(root, output))) {
    throw new Error(`${name} did not write ${output} (exit status ${status}):\n${stdout}${stderr}`)
  }
  return { milliseconds, stderr }
}

/** Node cannot ask what a child used, so the system's `time` does: GNU's counts KiB, and that of macOS bytes. */
function peakMebibytes(generator: Generator): number | undefined {
  if (!fs.existsSync(TIME)) return undefined
  const [flag, pattern, unitsPerMebibyte] =
    process.platform === 'darwin'
      ? ['-l', /(\d+) +maximum resident set size/, 2 ** 20]
      : ['-v', /Maximum resident set size \(kbytes\): (\d+)/, 2 ** 10]
  const amount = pattern.exec(generate(generator, [TIME, flag]).stderr)?.[1]
  return amount === undefined ? undefined : Number(amount) / unitsPerMebibyte
}

/** The best time of several rounds. The generators take turns, so a busy moment hits them alike. */
export function measure<Generators extends Generator[]>(
  generators: [...Generators],
  rounds: number,
): { [Index in keyof Generators]: Cost } {
  const entries = generators.map((generator) => ({ generator, milliseconds: Infinity }))
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries)
      entry.milliseconds = Math.min(entry.milliseconds, generate(entry.generator).milliseconds)
  }
  const costs = entries.map(({ generator, milliseconds }) => ({ milliseconds, mebibytes: peakMebibytes(generator) }))
  return costs as { [Index in keyof Generators]: Cost }
}
