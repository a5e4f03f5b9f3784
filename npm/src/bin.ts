#!/usr/bin/env node
// The `bagsakan` command: runs the native executable as if it had been started directly.
// The build bundles it into one file, which starts sooner.
import { spawn } from 'node:child_process'
import { constants } from 'node:os'
import { join } from 'node:path'
import { findNative } from './native.ts'

const FORWARDED_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP']
/** The status of a wrong command line or configuration: the project itself is not at fault. */
const SETUP_FAILURE = 2

function fail(message: string): void {
  console.error(`error: ${message}`)
  process.exitCode = SETUP_FAILURE
}

function dieOf(signal: NodeJS.Signals): void {
  // The shell's convention stands in for a signal that Node ignores, such as SIGPIPE.
  process.exitCode = 128 + constants.signals[signal]
  process.removeAllListeners(signal)
  process.kill(process.pid, signal)
}

function run(binary: string): void {
  // Listening first leaves no moment in which a signal ends this process and orphans the child.
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal))
  // `bagsakan validate` runs generated code, so the binary is told where Node and that command's script are.
  const env = {
    ...process.env,
    BAGSAKAN_NODE: process.execPath,
    BAGSAKAN_VALIDATE: join(__dirname, 'validate', 'main.js'),
  }
  const child = spawn(binary, process.argv.slice(2), { stdio: 'inherit', env })
  child.on('error', (error) => fail(`cannot run ${binary}: ${error.message}`))
  child.on('exit', (code, signal) => {
    if (signal) dieOf(signal)
    else process.exit(code ?? 1)
  })
}

try {
  run(findNative('executable'))
} catch (error) {
  fail(error instanceof Error ? error.message : String(error))
}
