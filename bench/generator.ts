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
/** Of processor time, after which a measured run is ended. */
const LIMIT_SECONDS = 60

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
    throw new Error(`${name} did not write ${output} (exit status ${status} after ${Math.round(milliseconds / 1000)} s)\n${stdout}${stderr}`)
  }
  return { milliseconds, stderr }
}

/** One run. Node cannot ask what a child used, so the system's `time` does: GNU's counts KiB, and that of macOS bytes. */
export function measure(generator: Generator): Cost {
  const [flag, pattern, unitsPerMebibyte] =
    process.platform === 'darwin'
      ? ['-l', /(\d+) +maximum resident set size/, 2 ** 20]
      : ['-v', /Maximum resident set size \(kbytes\): (\d+)/, 2 ** 10]
  const wrapper = ['sh', '-c', `ulimit -t ${LIMIT_SECONDS} && exec "$@"`, 'sh', TIME, flag]
  const { milliseconds, stderr } = generate(generator, fs.existsSync(TIME) ? wrapper : [])
  const amount = pattern.exec(stderr)?.[1]
  return { milliseconds, mebibytes: amount === undefined ? undefined : Number(amount) / unitsPerMebibyte }
}
