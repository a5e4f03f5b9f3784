/** Divides the numbers as they are written in decimal, exactly: 0.3 is a multiple of 0.1. */
export function dividesEvenly(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0
  if (!Number.isFinite(value) || !Number.isFinite(step) || step === 0) return false
  // Prices and the like: up to 15 digits survive the trip through a double, so scaling is exact.
  const units = Math.round(value * 1e6)
  const stepUnits = Math.round(step * 1e6)
  const areShort = Math.abs(units) < 1e15 && Math.abs(stepUnits) < 1e15
  if (areShort && units / 1e6 === value && stepUnits / 1e6 === step) return units % stepUnits === 0
  const [digits, exponent] = splitDecimal(value)
  const [stepDigits, stepExponent] = splitDecimal(step)
  const dividend = BigInt(digits + '0'.repeat(Math.max(exponent - stepExponent, 0)))
  const divisor = BigInt(stepDigits + '0'.repeat(Math.max(stepExponent - exponent, 0)))
  return dividend % divisor === BigInt(0)
}

/** The digits of a number, and the power of ten of the last one. */
function splitDecimal(value: number): [string, number] {
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e')
  const digits = mantissa.replace('.', '')
  return [digits, Number(exponent) - digits.length + 1]
}
