// Draws bagsakan's lead over the best peer of each workload as bars, in SVG that follows the reader's colour scheme.
import { decimal, type Lead } from '../report.ts'

export interface Panel {
  title: string
  leads: Lead[]
}

const WIDTH = 860
const MARGIN = 16
const BARS_START = 290
const BARS_WIDTH = 300
const ROW = 24
const BAR = 14

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328 }
    .page { fill: #fff } .title { font-weight: 600 } .note { fill: #59636e } .even { stroke: #1f2328; stroke-dasharray: 3 3 }
    .ahead { fill: #218bff } .behind { fill: #d4762c }
    @media (prefers-color-scheme: dark) { text { fill: #f0f6fc } .page { fill: #0d1117 } .note { fill: #9198a1 } .even { stroke: #f0f6fc } }`

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
}

function drawPanel({ title, leads }: Panel, top: number): string[] {
  const scale = BARS_WIDTH / Math.max(1, ...leads.map(({ ratio }) => ratio))
  const xOf = (ratio: number): number => Math.round(BARS_START + ratio * scale)
  const bars = leads.flatMap(({ workload, peer, ratio }, index) => {
    const y = top + (index + 1) * ROW
    const figure = `${decimal(ratio, ratio < 10 ? 2 : 0)}×`
    return [
      `<text x="${BARS_START - 10}" y="${y}" text-anchor="end">${escaped(workload)}</text>`,
      `<rect class="${ratio < 1 ? 'behind' : 'ahead'}" x="${BARS_START}" y="${y - BAR + 2}" width="${xOf(ratio) - BARS_START}" height="${BAR}"/>`,
      `<text x="${xOf(Math.max(ratio, 1)) + 6}" y="${y}">${figure} <tspan class="note">${escaped(peer)}</tspan></text>`,
    ]
  })
  return [
    `<text class="title" x="${MARGIN}" y="${top}">${escaped(title)}</text>`,
    ...bars,
    `<line class="even" x1="${xOf(1)}" x2="${xOf(1)}" y1="${top + 8}" y2="${top + leads.length * ROW + 6}"/>`,
  ]
}

/** Each panel has a scale of its own, which starts at 0. */
export function drawChart(panels: Panel[]): string {
  const elements: string[] = []
  let y = MARGIN + BAR
  for (const panel of panels) {
    elements.push(...drawPanel(panel, y))
    y += (panel.leads.length + 1.5) * ROW
  }
  const height = y + MARGIN
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
  <title>How many times as fast as the best peer bagsakan is</title>
  <style>
    ${STYLE}
  </style>
  <rect class="page" width="${WIDTH}" height="${height}"/>
  ${elements.join('\n  ')}
  <text class="note" x="${MARGIN}" y="${y}">Longer is better. The dashed line is the speed of the best peer, which is named beside the bar.</text>
</svg>
`
}
