import { hasIpv4Format } from './ipv4.js'
import { hasIpv6Format } from './ipv6.js'

/** RFC 5321 `Mailbox`, with its limits: 64 characters before the `@`, and 254 in all. */
export function hasEmailFormat(text: string): boolean {
  const at = text.lastIndexOf('@')
  if (at > 64 || text.length > 254 || !mailboxSyntax.test(text)) return false
  if (!text.endsWith(']')) return true
  const address = text.slice(at + 2, -1)
  return /^IPv6:/i.test(address) ? hasIpv6Format(address.slice(5)) : hasIpv4Format(address)
}

/** Words joined by dots, or quoted text; and then a host's name, or an address in brackets. */
const mailboxSyntax = /* @__PURE__ */ new RegExp(
  '^(?:(?:[\\w!#-\'*+/=?^`{-~-]+(?:\\.(?!@)|(?=@)))+|"(?:[ !#-[\\]-~]|\\\\[ -~])*")@' +
    '(?:(?:(?!-)[a-z\\d-]{1,63}\\b(?:\\.(?!$)|$))+|\\[[^@]*\\])$',
  'i',
)
