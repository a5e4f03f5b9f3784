// `tsx bench/page/main.ts FIGURES.json` puts the figures of a run into docs/performance.md, and draws its chart.
import fs from 'node:fs'
import path from 'node:path'
import type { Figures, Table } from '../report.ts'
import { REPOSITORY } from '../workspace.ts'
import { drawChart } from './chart.ts'

const PAGE = path.join(REPOSITORY, 'docs/performance.md')
const CHART = path.join(REPOSITORY, 'docs/performance.svg')
/** What stands between `<!-- figures: NAME -->` and `<!-- end -->` is this script's. */
const SLOT = /(?<=<!-- figures: ([\w-]+) -->\n)[^]*?(?=<!-- end -->)/g

function markdown({ title, rows }: Table): string {
  const columns = Math.max(...rows.map(({ length }) => length))
  if (columns === 1) return `**${title}**\n\n${rows.map(([text]) => `- ${text}\n`).join('')}`
  const line = (cell: (column: number) => string | undefined): string =>
    `|${Array.from({ length: columns }, (_, column) => ` ${cell(column) ?? ''} |`.replace('  ', ' ')).join('')}\n`
  const [heading, ...body] = rows[0]?.[0] === '' ? rows : [[], ...rows]
  const rule = line((column) => (column === 0 ? '---' : '---:'))
  return `**${title}**\n\n${line((column) => heading?.[column])}${rule}${body.map((row) => line((column) => row[column])).join('')}`
}

const file = process.argv[2]
if (file === undefined || !fs.existsSync(file)) {
  console.error('Name a file that `npm run bench -- --json FILE` wrote.')
  process.exit(2)
}
const figures = JSON.parse(fs.readFileSync(file, 'utf8')) as Figures
const { generating, checking } = figures

const contents = new Map(Object.entries(figures).map(([name, { tables }]) => [name, tables.map(markdown).join('\n')]))
contents.set('machine', `Measured on: ${[...new Set(Object.values(figures).map(({ machine }) => machine))].join('; ')}.\n`)
if (generating && checking) {
  const panels = [
    { title: 'Generating: times as fast as the best peer', leads: generating.leads },
    { title: 'Checking: times as fast as the best peer', leads: checking.leads },
  ]
  fs.writeFileSync(CHART, drawChart(panels))
  contents.set('chart', `![How many times as fast as the best peer bagsakan is, by workload](${path.basename(CHART)})\n`)
}

const page = fs.readFileSync(PAGE, 'utf8').replaceAll(SLOT, (old, name: string) => {
  const content = contents.get(name)
  console.log(`${name}: ${content === undefined ? 'left as it was, for want of figures' : 'filled'}`)
  return content === undefined ? old : `\n${content}\n`
})
fs.writeFileSync(PAGE, page)
