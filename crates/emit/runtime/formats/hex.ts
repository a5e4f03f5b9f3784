/** Hexadecimal digits, with no prefix. */
export function hasHexFormat(text: string): boolean {
  return text !== '' && !/[^\da-f]/i.test(text)
}
