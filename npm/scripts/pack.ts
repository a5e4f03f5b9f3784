// Packs `bagsakan` and this machine's platform package, from what has been built.
//
//   --out FOLDER       where the tarballs go, in place of artifacts/
//   --prebuilt FOLDER  packs every platform, from cargo's files in FOLDER/PLATFORM
//   --only PLATFORM    with --prebuilt, packs no other platform
//   --name NAME        the name to publish under, such as @acme/bagsakan; the tarballs keep theirs
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { cargoFiles, findNative, type NativeFiles, PACKAGE_ROOT, packagedFiles } from '../src/native.ts'
import { type Platform, PLATFORMS, thisPlatform } from '../src/platforms.ts'
import { mainFiles, mainManifest, platformManifest, repository } from './manifests.ts'
import { copyNatives } from './natives.ts'

const text = { type: 'string' } as const
const { values: flags } = parseArgs({ options: { out: text, prebuilt: text, only: text, name: text } })
const main = flags.name || repository.name
const out = flags.out ?? path.join(PACKAGE_ROOT, 'artifacts')

function pack(stem: string, manifest: object, files: string[], addTo: (folder: string) => void = () => {}): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bagsakan-pack-'))
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
    for (const file of files) fs.cpSync(path.join(PACKAGE_ROOT, file), path.join(folder, file), { recursive: true })
    addTo(folder)
    const tarball = execSync('npm pack --loglevel=error', { cwd: folder, encoding: 'utf8' }).trim()
    const target = path.join(out, `${stem}-${repository.version}.tgz`)
    fs.copyFileSync(path.join(folder, tarball), target)
    console.log(target)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

function builds(): [Platform, NativeFiles][] {
  const { prebuilt, only } = flags
  const chosen = PLATFORMS.filter((it) => only === undefined || it.name === only)
  if (prebuilt !== undefined) return chosen.map((it) => [it, cargoFiles(path.join(prebuilt, it.name), it.os)])
  const platform = thisPlatform()
  if (!platform) throw new Error(`npm/src/platforms.ts does not list ${process.platform} on ${process.arch}`)
  return [[platform, { executable: findNative('executable'), addon: findNative('addon') }]]
}

fs.mkdirSync(out, { recursive: true })
// Tarballs of another version would be picked up by `*.tgz`.
for (const name of fs.readdirSync(out)) if (/^bagsakan-.*\.tgz$/.test(name)) fs.rmSync(path.join(out, name))
for (const [platform, built] of builds()) {
  const addNatives = (folder: string): void => copyNatives(built, packagedFiles(folder, platform.os))
  pack(`bagsakan-${platform.name}`, platformManifest(platform, main), ['LICENSE'], addNatives)
}
pack('bagsakan', mainManifest(main), mainFiles())
