/** For flags past the 32 bits that JavaScript's operators keep. */
export function fitsWideFlags(value: number, mask: number): boolean {
  const high = 2 ** 32
  return Number.isSafeInteger(value) && value >= 0 && (value & ~mask) === 0 && ((value / high) & ~(mask / high)) === 0
}
