/** The outline of a compact RFC 7519 token. Nothing is decoded, and no signature is verified. */
export function hasJwtFormat(text: string): boolean {
  // The header is a JSON object: `{` and then a quote or white space encode as `ey` or `ew`.
  if (!/^e[wy][\w-][\w-]*?\.[\w-][\w-]*?\.[\w-]*?$/.test(text)) return false
  return text.split('.').every((part) => part.length % 4 !== 1)
}
