// The client's side, which trusts no answer until it is checked: `npx tsx examples/orders/demo.ts`.
import { getReport } from './api.ts'
import { validateReport } from './validators.ts'

function show(body: string): void {
  const report: unknown = JSON.parse(body)
  if (!validateReport(report)) return console.log(`Not a report: ${body}`)
  for (const { id, status, cents } of report.totals) console.log(`Order ${id} is ${status}: ${cents} cents`)
  for (const { id, why } of report.skipped) console.log(`Order ${id} was skipped:\n${why.replaceAll(/^/gm, '  ')}`)
}

show(JSON.stringify(await getReport()))
// What a server of another version might send.
show(JSON.stringify({ totals: [{ id: 1, status: 'refunded', cents: 360 }], skipped: [] }))
