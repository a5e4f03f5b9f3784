/** A decimal number, with a sign and a fraction if need be, but no exponent. */
export function hasNumericFormat(text: string): boolean {
  return /^[+-]?(?:\d+?(?:\.\d+?)?|\.\d+?)$/.test(text)
}
