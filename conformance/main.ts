// `npm run conformance` tries every package; `npm run conformance -- stripe openai` tries the ones named.
import { once } from 'node:events'
import fs from 'node:fs'
import { parseArgs } from 'node:util'
import { fork } from 'node:child_process'
import { AWKWARD, type Package, PACKAGES } from './packages.ts'
import { emptyReport, printFindings, printHeading, printRow, type Report } from './report.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    'type-check': { type: 'boolean', default: false },
    'verify-only': { type: 'boolean', default: false },
    awkward: { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
  },
})
const manifest = JSON.parse(fs.readFileSync(new URL('package.json', import.meta.url), 'utf8')) as {
  dependencies: Record<string, string>
}

/** Each package gets a process, as the compiler's memory for one can be gigabytes. */
async function inChild(subject: Package): Promise<Report> {
  const child = fork(new URL('child.ts', import.meta.url), {
    execArgv: [...process.execArgv, '--max-old-space-size=8192', '--stack-size=4000'],
  })
  child.send([subject, { seed: Number(values.seed), typeCheck: values['type-check'], verifyOnly: values['verify-only'] }])
  let report: Report = { ...emptyReport(), wrong: [{ type: subject.name, detail: 'did not finish' }] }
  child.on('message', (message) => (report = message as Report))
  await once(child, 'close')
  return report
}

async function printTable(heading: string, all: Package[]): Promise<Report[]> {
  const subjects = all.filter(({ name }) => positionals.length === 0 || positionals.includes(name))
  if (subjects.length === 0) return []
  printHeading(heading)
  const reports: Report[] = []
  for (const subject of subjects) {
    const report = await inChild(subject)
    reports.push(report)
    printRow(`${subject.name} ${manifest.dependencies[subject.name]}`, [report])
    printFindings(report, values.verbose)
  }
  printRow(`**${reports.length} packages**`, reports)
  return reports
}

const published = Object.values(PACKAGES).flat()
const unknown = positionals.find((name) => !published.some((subject) => subject.name === name))
if (unknown) throw new Error(`${unknown} is not among ${published.map(({ name }) => name).join(', ')}`)

const reports = [
  ...(await printTable('Package', values.awkward ? [] : published)),
  ...(await printTable('With awkward arguments', AWKWARD)),
]
process.exitCode = reports.some(({ wrong, differing }) => wrong.length + differing.length > 0) ? 1 : 0
