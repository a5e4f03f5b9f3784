// The same project gives the same bytes everywhere. Each sample comes with what the machine that made the kit wrote for it.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { KIT, Sandbox } from './sandbox.ts'

export interface Sample {
  files: Record<string, string>
  generated: Record<string, string>
}

const SAMPLES = JSON.parse(fs.readFileSync(path.join(KIT, 'samples.json'), 'utf8')) as Record<string, Sample>

function assertSame(project: Sandbox, generated: Sample['generated']): void {
  for (const [name, text] of Object.entries(generated)) {
    const [actual, expected] = [project.read(name).split('\n'), text.split('\n')]
    const line = expected.findIndex((it, at) => it !== actual[at])
    assert.equal(actual[line], expected[line], `${name}:${line + 1} is ${actual[line]}, not ${expected[line]}`)
    assert.equal(actual.length, expected.length)
  }
}

const withCrlf = (files: Sample['files']): Sample['files'] =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]))

for (const [name, { files, generated }] of Object.entries(SAMPLES)) {
  test(`the sample "${name}" gives the same bytes, also when it is checked out with CRLF`, (t) => {
    const project = new Sandbox(t, files)
    project.exits(0, ['--deny-warnings'])
    assertSame(project, generated)
    const checkout = new Sandbox(t, withCrlf(files))
    checkout.exits(0, ['--deny-warnings'])
    assertSame(checkout, generated)
    for (const [file, text] of Object.entries(withCrlf(generated))) checkout.write(file, text)
    checkout.exits(0, ['--check'])
  })
}

test('the addon gives those bytes too, and compiles a type in memory', (t) => {
  const { files, generated } = SAMPLES['app'] ?? assert.fail('no sample')
  const script = `
    import { compile, generate } from 'bagsakan'
    import plugin from 'bagsakan/vite'
    await generate()
    const item = await compile('Item', { from: './src/order/item.ts' })
    console.log(item.validate({ sku: 'a', count: 2 }), item.validate({ sku: 'a', count: 3 }), plugin().name)`
  const project = new Sandbox(t, { ...files, 'use.mjs': script })
  assert.equal(project.node(['use.mjs']), 'true false bagsakan\n')
  assertSame(project, generated)
})
