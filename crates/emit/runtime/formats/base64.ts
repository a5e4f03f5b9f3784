/** RFC 4648: the standard alphabet, padded, on one line. */
export function hasBase64Format(text: string): boolean {
  return text.length % 4 === 0 && !/[^A-Za-z\d+/=]|=[^=]|===/.test(text)
}
