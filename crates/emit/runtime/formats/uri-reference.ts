import { hasUriFormat } from './uri.js'

/** RFC 3986 `URI-reference`: a URI, or what is left of one without its scheme. */
export function hasUriReferenceFormat(text: string): boolean {
  // A colon in the first segment can only end a scheme.
  return hasUriFormat(/^[^/?#:]*?:/.test(text) ? text : `a:${text}`)
}
