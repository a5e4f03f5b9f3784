import { hasIpv6Format } from './ipv6.js'

/** RFC 3986 `URI`: it has a scheme, and is all ASCII. */
export function hasUriFormat(text: string): boolean {
  const parts = /^[a-z][a-z\d+.-]*?:(?:\/\/([^/?#]*?)(?=[/?#]|$))?/i.exec(text)
  // Escapes are checked apart, as a repeated group would overflow the regex stack on long text.
  if (parts === null || /%(?![\da-f]{2})/i.test(text)) return false
  if (!uriTailSyntax.test(text.slice(parts[0].length))) return false
  const authority = uriAuthoritySyntax.exec(parts[1] ?? '')
  if (authority === null) return false
  const address = authority[1]
  return address === undefined || hasIpv6Format(address) || uriFutureAddressSyntax.test(address)
}

const uriAuthoritySyntax =
  /^(?:[\w.~!$&'()*+,;=%:-]*?@)?(?:\[([^\]]*?)\]|[\w.~!$&'()*+,;=%-]*?)(?::\d*?)?$/
const uriFutureAddressSyntax = /^v[\da-f]+?\.[\w.~!$&'()*+,;=:-]+?$/i
const uriTailSyntax = /^[\w.~!$&'()*+,;=%:@/?-]*?(?:#[\w.~!$&'()*+,;=%:@/?-]*?)?$/
