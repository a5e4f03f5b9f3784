// Prints results.
import type { Cost } from './generator.ts'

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
  console.log(`\n${title}`)
  for (const row of rows) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(width(column)) : cell.padStart(width(column))))
    console.log(`  ${cells.join('   ')}`)
  }
}
