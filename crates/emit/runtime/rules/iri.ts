/** An IRI with an escape in the place of each character that RFC 3987 adds to those of a URI. */
export function iriAsUri(text: string): string {
  const escaped = text.replace(/[^ -~\p{Cc}\p{Cs}\p{Co}\p{NChar}\ufff0-\ufffd]/gu, '%20')
  // Those for private use may stand only in the query.
  const [start, end] = [escaped.indexOf('?'), `${escaped}#`.indexOf('#')]
  if (start < 0 || start > end) return escaped
  return (
    escaped.slice(0, start) +
    escaped.slice(start, end).replace(/\p{Co}/gu, '%20') +
    escaped.slice(end)
  )
}
