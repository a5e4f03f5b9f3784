// What came of one package, and how that is printed.

export interface Finding {
  type: string
  detail: string
}

export interface Report {
  types: number
  refused: Finding[]
  /** Of the rest, those that bagsakan left to the compiler. */
  fromCompiler: Finding[]
  /** What `--verify` says of the types that are not refused. */
  verified: number
  differing: Finding[]
  unverified: Finding[]
  verdicts: number
  accepted: number
  wrong: Finding[]
}

export function emptyReport(): Report {
  return { types: 0, refused: [], fromCompiler: [], verified: 0, differing: [], unverified: [], verdicts: 0, accepted: 0, wrong: [] }
}

const COLUMNS: Record<string, (report: Report) => number> = {
  Types: (it) => it.types,
  Refused: (it) => it.refused.length,
  'From the compiler': (it) => it.fromCompiler.length,
  Verified: (it) => it.verified,
  Differing: (it) => it.differing.length,
  Verdicts: (it) => it.verdicts,
  'Of those, valid': (it) => it.accepted,
  Wrong: (it) => it.wrong.length,
}

export function printHeading(first: string): void {
  const names = Object.keys(COLUMNS)
  console.log(`\n| ${first} | ${names.join(' | ')} |\n| --- |${' ---: |'.repeat(names.length)}`)
}

export function printRow(name: string, reports: Report[]): void {
  const sums = Object.values(COLUMNS).map((count) => reports.reduce((total, report) => total + count(report), 0))
  console.log(`| ${name} | ${sums.map((sum) => sum.toLocaleString('en')).join(' | ')} |`)
}

export function printFindings(report: Report, isVerbose: boolean): void {
  const { refused, fromCompiler, unverified, differing, wrong } = report
  const lists = { refused, 'from the compiler': fromCompiler, unverified, DIFFERS: differing, WRONG: wrong }
  for (const [title, findings] of Object.entries(lists)) {
    const shown = isVerbose ? findings : findings.slice(0, 3)
    for (const { type, detail } of shown) console.error(`  ${title} ${type}${detail && ': '}${isVerbose ? detail : detail.slice(0, 300)}`)
    if (shown.length < findings.length) console.error(`  and ${findings.length - shown.length} more; --verbose lists them`)
  }
}
