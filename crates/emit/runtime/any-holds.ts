/** `||` without its branches, which the processor cannot predict on mixed data. */
export function anyHolds(a: boolean, b: boolean, c: boolean, d?: boolean): boolean {
  return (+a | +b | +c | +(d === true)) !== 0
}
