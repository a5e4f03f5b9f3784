import { reportBest } from '../issues/report-best.js'
import type { IssueFinder, IssueReport } from '../issues/report.js'
import { explainByTable } from './explain.js'
import { tableOfMember } from './members.js'
import type { TableCell } from './table.js'

export function reportBestTable(
  report: IssueReport,
  value: unknown,
  cells: TableCell[],
  mayFit: boolean,
): void {
  const members = cells.map(tableOfMember).map((table): [IssueFinder, string[]] => {
    return [() => explainByTable(table, value, report), table.required.concat(table.others)]
  })
  reportBest(report, value, members, mayFit)
}
