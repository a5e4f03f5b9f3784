// `npm run test:platforms -- [PLATFORM…] [--grep PATTERN]`: builds, packs, installs and tests for other platforms.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { packageName, PLATFORMS } from '../../npm/src/platforms.ts'
import { arm64 } from './emulation/arm64.ts'
import { crossBuild } from './emulation/cross-build.ts'
import type { Emulator } from './emulation/emulator.ts'
import { musl } from './emulation/musl.ts'
import { installDebian, run } from './emulation/tools.ts'
import { windows } from './emulation/windows.ts'
import { makeKit } from './kit.ts'

const EMULATORS = [windows, arm64, musl]

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { grep: { type: 'string' } } })

function passes(emulator: Emulator, scratch: string): boolean {
  const platform = PLATFORMS.find(({ name }) => name === emulator.name)
  if (!platform) throw new Error(`npm/src/platforms.ts does not list ${emulator.name}`)
  const [prebuilt, kit] = [path.join(scratch, platform.name, 'prebuilt'), path.join(scratch, platform.name, 'kit')]
  installDebian(emulator.debianPackages)
  fs.mkdirSync(prebuilt, { recursive: true })
  fs.symlinkSync(crossBuild(emulator.toolchain()), path.join(prebuilt, platform.name))
  const pack = ['npx', '--no', '--', 'tsx', 'npm/scripts/pack.ts', '--prebuilt', prebuilt, '--only', platform.name]
  const tarballs = run([...pack, '--out', prebuilt]).split('\n')
  fs.cpSync(path.join(scratch, 'kit'), kit, { recursive: true })
  // npm would refuse a package for another platform, and ask the registry for the other platforms' packages.
  for (const [at, name] of [packageName(platform), 'bagsakan'].entries()) {
    const folder = path.join(kit, 'node_modules', name)
    fs.mkdirSync(folder, { recursive: true })
    run(['tar', '-xzf', tarballs[at] ?? '', '--strip-components=1'], { cwd: folder })
  }
  const filter = flags.grep === undefined ? [] : [`--test-name-pattern=${flags.grep}`]
  return emulator.test(kit, ['--test-reporter=spec', ...filter, 'suite.cjs'])
}

function main(): number {
  const names = EMULATORS.map(({ name }) => name)
  if (process.platform !== 'linux' || process.arch !== 'x64' || positionals.some((it) => !names.includes(it))) {
    console.error(`error: this runs on Debian for x64, and tests any of ${names.join(', ')}`)
    return 2
  }
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bagsakan-platforms-'))
  try {
    const kit = path.join(scratch, 'kit')
    makeKit(kit)
    run(['npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: kit })
    // The shim must find each platform's own executable.
    delete process.env['BAGSAKAN_BIN']
    const results = EMULATORS.filter(({ name }) => positionals.length === 0 || positionals.includes(name)).map((it) => {
      console.log(`\n${it.name}`)
      return { name: it.name, hasPassed: passes(it, scratch) }
    })
    for (const { name, hasPassed } of results) console.log(`${name}: ${hasPassed ? 'passed' : 'FAILED'}`)
    return results.every(({ hasPassed }) => hasPassed) ? 0 : 1
  } finally {
    if (process.env['BAGSAKAN_KEEP']) console.log(`kept ${scratch}`)
    else fs.rmSync(scratch, { recursive: true, force: true })
  }
}

process.exitCode = main()
