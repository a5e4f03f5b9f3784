import { iriAsUri } from '../rules/iri.js'
import { hasUriFormat } from './uri.js'

/** RFC 3987 `IRI`: a URI that may hold letters outside ASCII. */
export function hasIriFormat(text: string): boolean {
  return hasUriFormat(iriAsUri(text))
}
