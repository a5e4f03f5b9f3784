import { iriAsUri } from '../rules/iri.js'
import { hasUriReferenceFormat } from './uri-reference.js'

/** RFC 3987 `IRI-reference`. */
export function hasIriReferenceFormat(text: string): boolean {
  return hasUriReferenceFormat(iriAsUri(text))
}
