// `npm run conformance` tries every package; `npm run conformance -- stripe openai` tries the ones named.
import { once } from 'node:events'
import fs from 'node:fs'
import { parseArgs } from 'node:util'
import { fork } from 'node:child_process'
import type { Finding, Report } from './judge.ts'
import { type Package, PACKAGES } from './packages.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    'type-check': { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
  },
})
const manifest = JSON.parse(fs.readFileSync(new URL('package.json', import.meta.url), 'utf8')) as {
  dependencies: Record<string, string>
}

/** Each package gets a process, as the compiler's memory for one can be gigabytes. */
async function inChild(subject: Package): Promise<Report> {
  const request = JSON.stringify([subject, { seed: Number(values.seed), typeCheck: values['type-check'] }])
  const child = fork(new URL('child.ts', import.meta.url), [request], {
    execArgv: [...process.execArgv, '--max-old-space-size=8192', '--stack-size=4000'],
  })
  let report: Report = { types: 0, verdicts: 0, accepted: 0, refused: [], wrong: [{ type: subject.name, detail: 'did not finish' }] }
  child.on('message', (message) => (report = message as Report))
  await once(child, 'close')
  return report
}

function list(title: string, findings: Finding[]): void {
  const shown = values.verbose ? findings : findings.slice(0, 3)
  for (const { type, detail } of shown) console.error(`  ${title} ${type}: ${values.verbose ? detail : detail.slice(0, 300)}`)
  if (shown.length < findings.length) console.error(`  and ${findings.length - shown.length} more; --verbose lists them`)
}

function printRow(name: string, reports: Report[]): void {
  const sum = (count: (report: Report) => number): string =>
    reports.reduce((total, report) => total + count(report), 0).toLocaleString('en')
  const cells = [sum((it) => it.types), sum((it) => it.refused.length), sum((it) => it.verdicts), sum((it) => it.accepted)]
  console.log(`| ${name} | ${cells.join(' | ')} | ${sum((it) => it.wrong.length)} |`)
}

const all = Object.values(PACKAGES).flat()
const unknown = positionals.find((name) => !all.some((subject) => subject.name === name))
if (unknown) throw new Error(`${unknown} is not among ${all.map(({ name }) => name).join(', ')}`)

console.log('| Package | Types | Refused | Verdicts | Of those, valid | Wrong |\n| --- | ---: | ---: | ---: | ---: | ---: |')
const reports: Report[] = []
for (const subject of all.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  const report = await inChild(subject)
  reports.push(report)
  printRow(`${subject.name} ${manifest.dependencies[subject.name]}`, [report])
  list('refused', report.refused)
  list('WRONG', report.wrong)
}
printRow(`**${reports.length} packages**`, reports)
process.exitCode = reports.some(({ wrong }) => wrong.length > 0) ? 1 : 0
