import { hasIpv4Format } from './ipv4.js'
import { hasIpv6Format } from './ipv6.js'

/** RFC 5321 `Mailbox`. Its limits are 254 characters in all, 64 before the `@`, 63 in a label. */
export function hasEmailFormat(text: string): boolean {
  const { length } = text
  if (length > 254 || (length > 65 && /^.{65,}@|[^.@]{64}[^@]*$/.test(text))) return false
  if (!mailboxSyntax.test(text)) return false
  if (text[length - 1] !== ']') return true
  const address = text.slice(text.lastIndexOf('@') + 2, -1)
  return /^IPv6:/i.test(address) ? hasIpv6Format(address.slice(5)) : hasIpv4Format(address)
}

/** Words joined by dots, or quoted text; and then a host's name, or an address in brackets. */
const mailboxSyntax = /* @__PURE__ */ new RegExp(
  '^(?:(?:[\\w!#-\'*+/=?^`{-~-]+(?:\\.(?!@)|(?=@)))+|"(?:[ !#-[\\]-~]|\\\\[ -~])*")@' +
    '(?:[a-z\\d]+(?:(?:\\.|-+)[a-z\\d]+)*|\\[[^@]*])$',
  'i',
)
