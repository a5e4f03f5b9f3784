import { hasHostnameFormat } from './hostname.js'
import { hasIpv4Format } from './ipv4.js'
import { hasIpv6Format } from './ipv6.js'

/** RFC 5321 `Mailbox`, with its limits: 64 characters before the `@`, and 254 in all. */
export function hasEmailFormat(text: string): boolean {
  const at = text.lastIndexOf('@')
  if (at < 1 || at > 64 || text.length > 254) return false
  if (!mailboxNameSyntax.test(text.slice(0, at))) return false
  const domain = text.slice(at + 1)
  if (!domain.startsWith('[') || !domain.endsWith(']')) return hasHostnameFormat(domain)
  const address = domain.slice(1, -1)
  return /^IPv6:/i.test(address) ? hasIpv6Format(address.slice(5)) : hasIpv4Format(address)
}

const mailboxNameSyntax =
  /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/
