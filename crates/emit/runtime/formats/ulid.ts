/** 26 characters of Crockford's base 32. The first is at most 7, as there are only 128 bits. */
export function hasUlidFormat(text: string): boolean {
  return /^[0-7][\dA-HJKMNP-TV-Z]{25}$/i.test(text)
}
