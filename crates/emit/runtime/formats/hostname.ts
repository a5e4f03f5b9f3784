/** RFC 1123. An `xn--` label is not decoded. */
export function hasHostnameFormat(text: string): boolean {
  return text.length <= 253 && /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+$/i.test(text)
}
