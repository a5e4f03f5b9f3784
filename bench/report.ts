// Prints results, and keeps them for the figures file.
import type { Cost } from './generator.ts'

export interface Table {
  title: string
  /** The first is the heading if its first cell is empty. */
  rows: string[][]
}

/** How many times as fast as the best peer bagsakan is on one workload. */
export interface Lead {
  workload: string
  peer: string
  ratio: number
}

export interface Report {
  tables: Table[]
  leads: Lead[]
}

/** What `--json` writes, by benchmark. */
export type Figures = Record<string, Report & { machine: string }>

let report: Report = { tables: [], leads: [] }

/** All that was printed or noted since the last call. */
export function takeReport(): Report {
  const taken = report
  report = { tables: [], leads: [] }
  return taken
}

export function noteLeads(leads: Lead[]): void {
  report.leads.push(...leads)
}

export function significant(value: number): string {
  return value.toLocaleString('en-US', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })
}

export function decimal(value: number, digits = 0): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
}

export function costCells({ milliseconds, mebibytes }: Cost): string[] {
  return [
    `${decimal(milliseconds, 1)} ms`,
    mebibytes === undefined ? 'no /usr/bin/time' : `${decimal(mebibytes, 1)} MiB`,
  ]
}

export function ratio(numerator: number | undefined, denominator: number | undefined): string {
  return numerator === undefined || denominator === undefined ? '-' : `${decimal(numerator / denominator, 1)}x`
}

export function ratioCells(numerator: Cost, denominator: Cost): string[] {
  return [ratio(numerator.milliseconds, denominator.milliseconds), ratio(numerator.mebibytes, denominator.mebibytes)]
}

/** Labels to the left, figures to the right. */
export function printTable(title: string, rows: string[][]): void {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  report.tables.push({ title, rows })
  console.log(`\n${title}`)
  for (const row of rows) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(width(column)) : cell.padStart(width(column))))
    console.log(`  ${cells.join('   ')}`)
  }
}
