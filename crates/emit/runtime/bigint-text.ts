export function readsAsBigInt(text: string): boolean {
  return /^-?(?:0|[1-9]\d*?|0x[\da-f]+?|0o[0-7]+?|0b[01]+?)$/i.test(text)
}
